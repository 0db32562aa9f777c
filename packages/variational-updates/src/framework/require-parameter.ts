import { InputError } from "@fissura/errors";

/** @throws InputError, with the path to the parameter, unless it is finite and `admissible` */
export function requireParameter(
  path: readonly (string | number)[],
  value: number,
  admissible: boolean,
  range: string,
): void {
  if (Number.isFinite(value) && admissible) return;
  throw new InputError(`"${path.at(-1)}" is ${value}, which this material cannot have.`, `Give a value ${range}.`, {
    path,
  });
}
