import { InputError, SolverError } from "@fissura/errors";
import { formatPath } from "./paths";

/** The place, cause and fix. Only a bug of ours gets a stack trace. */
export function describeError(error: unknown): string {
  if (error instanceof SolverError) return `error: ${error.message}\n  ${error.fix}`;
  if (!(error instanceof InputError)) {
    const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
    return `error: This is a bug in Fissura. Please report it with your case and these lines.\n${detail}`;
  }
  const { file, line, byte, path = [] } = error.location;
  const position =
    line !== undefined && !file?.startsWith("--set") ? `:${line}` : byte !== undefined ? `, byte ${byte}` : "";
  const place = [file && `${file}${position}`, path.length > 1 && `in ${formatPath(path)}`].filter(Boolean).join(", ");
  return `error: ${place && `${place}: `}${error.message}\n  ${error.fix}`;
}
