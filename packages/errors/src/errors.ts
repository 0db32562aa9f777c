/** Where a fault in the input lies. Each layer fills in what it knows. */
export interface InputLocation {
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  /** Offset into a binary file. */
  readonly byte?: number;
  /** Keys and list positions that lead to the value, such as `["cracks", 0, "polyline"]`. */
  readonly path?: readonly (string | number)[];
}

/** The input cannot be used as it stands. `message` is the cause and `fix` the likely remedy. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    message: string,
    readonly fix: string,
    readonly location: InputLocation = {},
  ) {
    super(message);
  }
}

/** Throws an `InputError` about the value at `path`. */
export function refuse(path: NonNullable<InputLocation["path"]>, cause: string, fix: string): never {
  throw new InputError(cause, fix, { path });
}

/** The input is valid, but a solver cannot go on. `message` says where and why, and `fix` what to try. */
export class SolverError extends Error {
  override readonly name: string = "SolverError";

  constructor(
    message: string,
    readonly fix: string,
  ) {
    super(message);
  }
}
