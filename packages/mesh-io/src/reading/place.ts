import type { InputError } from "@fissura/errors";

/** A position in a file, which can make an error that points to it. */
export interface Place {
  error(cause: string, fix: string): InputError;
}

export const DAMAGED_FIX = "The file is damaged or cut short. Export or copy it again.";

/** @throws InputError if `count` is past `limit` */
export function requireWithin(count: number, limit: number, what: string, place: Place): void {
  if (count <= limit) return;
  throw place.error(
    `The mesh has ${count.toLocaleString("en")} ${what}, and the limit is ${limit.toLocaleString("en")}.`,
    "Use a smaller mesh. If it is not that large, the file is damaged.",
  );
}

/** Text from a file as a message quotes it: short, and on one line. */
export function quote(text: string): string {
  return `"${text.slice(0, 60).replace(/\p{Cc}/gu, "?")}${text.length > 60 ? "…" : ""}"`;
}

/** The first of some names, for a warning. */
export function listNames(names: Iterable<string>): string {
  const all = [...names];
  return all.slice(0, 50).map(quote).join(", ") + (all.length > 50 ? ` and ${all.length - 50} more` : "");
}
