import { InputError } from "@fissura/errors";
import type { CasePath } from "../app";

/** Runs `task`, and puts `path` before the path of any InputError that names no file of its own. */
export function within<Result>(path: CasePath, task: () => Result): Result {
  try {
    return task();
  } catch (error) {
    if (!(error instanceof InputError) || error.location.file !== undefined) throw error;
    throw new InputError(error.message, error.fix, { path: [...path, ...(error.location.path ?? [])] });
  }
}
