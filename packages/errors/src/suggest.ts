/** Edits (insert, delete, replace, swap two neighbours) that turn one word into the other. */
function editDistance(first: string, second: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: second.length + 1 }, (_, index) => index);
  for (let i = 1; i <= first.length; i++) {
    const row = [i];
    for (let j = 1; j <= second.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (first[i - 1] === second[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && first[i - 1] === second[j - 2] && first[i - 2] === second[j - 1]) {
        row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
      }
    }
    [beforeLast, last] = [last, row];
  }
  return last[second.length];
}

const LONGEST_NAME = 80;
const MOST_LISTED = 20;

/** A fix for an unknown name: the nearest known one if it is close, or else the list of them. */
export function suggestName(name: string, known: readonly string[]): string {
  if (known.length === 0) return "There are none to choose from.";
  const typed = name.toLowerCase().slice(0, LONGEST_NAME);
  let best: string | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const candidate of known) {
    const lower = candidate.toLowerCase().slice(0, LONGEST_NAME);
    const distance = editDistance(typed, lower);
    const contained = Math.min(typed.length, lower.length) >= 4 && (typed.includes(lower) || lower.includes(typed));
    if ((contained || distance <= Math.ceil(typed.length / 3)) && distance < Math.min(least, typed.length)) {
      [best, least] = [candidate, distance];
    }
  }
  if (best !== undefined) return `Did you mean "${best}"?`;
  const listed = known.slice(0, MOST_LISTED).map((candidate) => `"${candidate}"`);
  return `Use one of ${listed.join(", ")}${known.length > MOST_LISTED ? ` or ${known.length - MOST_LISTED} more` : ""}.`;
}
