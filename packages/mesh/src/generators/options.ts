import { formatNumber, InputError, suggestName } from "@fissura/errors";

/** The most cells that a generator makes or a file may hold. */
export const MAX_CELLS = 20_000_000;

/** Keys and list positions that lead to an option. */
export type OptionPath = readonly (string | number)[];

export function optionError(path: OptionPath, cause: string, fix: string): InputError {
  return new InputError(cause, fix, { path });
}

/** The last key of a path, quoted for a message. */
function nameOf(path: OptionPath): string {
  return `"${path.findLast((key) => typeof key === "string")}"`;
}

export function requireNumbers(values: readonly number[], count: number, path: OptionPath): void {
  if (Array.isArray(values) && values.length === count && values.every(Number.isFinite)) return;
  throw optionError(
    path,
    `${nameOf(path)} needs ${count} finite numbers here.`,
    `Give one for each axis, as [${["x", "y", "z"].slice(0, count).join(", ")}].`,
  );
}

export function requirePositive(value: number, path: OptionPath): void {
  if (Number.isFinite(value) && value > 0) return;
  throw optionError(path, `${nameOf(path)} must be a positive length, not ${value}.`, "Give a number above zero.");
}

export function requireElement(element: string, known: readonly string[], shape: string): void {
  if (known.includes(element)) return;
  throw optionError(["element"], `A ${shape} cannot be meshed with "${element}".`, suggestName(String(element), known));
}

export function requireFewEnoughCells(count: number, path: OptionPath, fix: string): void {
  if (count <= MAX_CELLS) return;
  throw optionError(
    path,
    `The mesh would have about ${formatNumber(count, 3)} cells, and the limit is ${MAX_CELLS / 1e6} million.`,
    fix,
  );
}
