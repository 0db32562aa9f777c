import { formatNumber, InputError, suggestName } from "@fissura/errors";
import type { CasePath } from "../app";
import { childOf, formatPath, isRecord, parsePath } from "../case/paths";
import type { Expectation } from "../schema/common-keys";
import type { Check, Summary } from "./summary";

/** Picks numbers out of a summary. It throws an InputError if they are not there. */
type Query = (summary: Summary) => number[];

const ROOTS = ["steps", "results", "cracks", "unknowns", "warnings"];

const REDUCTIONS = new Map<string, (values: number[]) => number[]>([
  ["max", (values) => [values.reduce((a, b) => Math.max(a, b))]],
  ["min", (values) => [values.reduce((a, b) => Math.min(a, b))]],
  ["mean", (values) => [values.reduce((a, b) => a + b) / values.length]],
  ["abs", (values) => values.map(Math.abs)],
]);

const FORMS =
  'Write a path such as "steps[-1].monitors.force", "max(steps[*].monitors.force)" or ' +
  '"steps[*].monitors.force at steps[*].loadFactor = 0.1".';

/** @throws InputError if the text is not a query */
export function parseQuery(typed: string): Query {
  if (typed.length > 500) throw new InputError("This path is too long.", FORMS);
  const text = typed.trim();
  const call = /^(\w+)\((.*)\)$/.exec(text);
  if (call) {
    const reduce = REDUCTIONS.get(call[1]);
    if (!reduce)
      throw new InputError(`There is no function "${call[1]}".`, suggestName(call[1], [...REDUCTIONS.keys()]));
    const inner = parseQuery(call[2]);
    return (summary) => reduce(inner(summary));
  }
  const crossing = /^(.+?) at (.+)=(.+)$/.exec(text);
  if (crossing) {
    const [ordinate, abscissa] = [parseQuery(crossing[1]), parseAbscissa(crossing[2])];
    const levels = crossing[3].split(" to ").map(Number);
    if (levels.length > 2 || !levels.every(Number.isFinite))
      throw new InputError(`"${crossing[3].trim()}" is not a number, or a range such as "1 to 2".`, FORMS);
    return (summary) =>
      levels.length === 1
        ? [interpolate(abscissa(summary), ordinate(summary), levels[0])]
        : within(abscissa(summary), ordinate(summary), levels);
  }
  const path = parsePath(text);
  if (!path) throw new InputError(`"${text}" is not a path into the summary.`, FORMS);
  const root = String(path[0]);
  if (!ROOTS.includes(root)) throw new InputError(`The summary has no "${root}".`, suggestName(root, ROOTS));
  return (summary) => {
    const values = collect(summary, path, 0, false);
    // A strict walk names the step at which the path leads nowhere.
    return values.length > 0 ? values : collect(summary, path, 0, true);
  };
}

/** A path, or the ratio of two, such as a compliance. */
function parseAbscissa(text: string): Query {
  const slash = text.indexOf(" / ");
  if (slash < 0) return parseQuery(text);
  const [above, below] = [parseQuery(text.slice(0, slash)), parseQuery(text.slice(slash + 3))];
  return (summary) => {
    const [dividends, divisors] = [above(summary), below(summary)];
    requirePairs(dividends, divisors);
    return dividends.map((value, index) => value / divisors[index]);
  };
}

function requirePairs(first: readonly number[], second: readonly number[]): void {
  if (first.length === second.length) return;
  throw new InputError(`The paths give ${first.length} and ${second.length} values.`, "They must pair up.");
}

/** Under `[*]`, an item that lacks the rest of the path is left out: a tip that has ended has no K. */
function collect(value: unknown, path: CasePath, depth: number, strict: boolean): number[] {
  const lacking = (cause: string, fix: string): number[] => {
    if (strict) throw new InputError(`${formatPath(path.slice(0, depth)) || "The summary"} ${cause}.`, fix);
    return [];
  };
  if (depth === path.length) return typeof value === "number" ? [value] : lacking("is not a number", FORMS);
  const key = path[depth];
  if (Array.isArray(value) && key === "*" && value.length > 0) {
    return value.flatMap((item) => collect(item, path, depth + 1, strict));
  }
  const child = Array.isArray(value) && key === "length" ? value.length : childOf(value, key);
  if (child !== undefined) return collect(child, path, depth + 1, strict);
  if (Array.isArray(value)) return lacking(`has no item ${key}`, `It has ${value.length}.`);
  const present = isRecord(value) ? Object.keys(value).filter((name) => value[name] !== undefined) : [];
  return lacking(`has no "${key}"`, suggestName(String(key), present));
}

/** The ordinate where the abscissa first reaches `level`, on a straight line between neighbours. */
function interpolate(abscissae: readonly number[], ordinates: readonly number[], level: number): number {
  requirePairs(ordinates, abscissae);
  for (let index = 0; index < abscissae.length; index++) {
    const [here, next] = [abscissae[index], abscissae[index + 1]];
    if (Math.abs(here - level) <= 1e-12 * Math.abs(level)) return ordinates[index];
    if (here < level === next < level || !Number.isFinite(next - here)) continue;
    return ordinates[index] + ((level - here) / (next - here)) * (ordinates[index + 1] - ordinates[index]);
  }
  const ends = [abscissae.find(Number.isFinite), abscissae.findLast(Number.isFinite)].map((value) =>
    formatNumber(value ?? 0),
  );
  throw new InputError(`The run never reaches ${level}.`, `It goes from ${ends[0]} to ${ends[1]}.`);
}

/** The ordinates whose abscissae lie in a range, both ends of which the run must reach. */
function within(abscissae: readonly number[], ordinates: readonly number[], ends: readonly number[]): number[] {
  for (const end of ends) interpolate(abscissae, ordinates, end);
  const found = ordinates.filter((_, index) => (abscissae[index] - ends[0]) * (abscissae[index] - ends[1]) <= 0);
  if (found.length > 0) return found;
  throw new InputError(`No value lies from ${ends[0]} to ${ends[1]}.`, "Widen the range, or take shorter steps.");
}

/** Judges one entry of `expect`. A path with many values passes if all do, and reports the worst. */
export function checkExpectation({ name, value, expected, tolerance, source }: Expectation, summary: Summary): Check {
  const allowed = typeof tolerance === "number" ? tolerance : Math.abs((Number.parseFloat(tolerance) / 100) * expected);
  try {
    const worst = parseQuery(value)(summary).reduce((a, b) =>
      Math.abs(b - expected) > Math.abs(a - expected) ? b : a,
    );
    return { name, value: worst, expected, tolerance, source, passed: Math.abs(worst - expected) <= allowed };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { name, value: null, expected, tolerance, source, passed: false, problem: `${error.message} ${error.fix}` };
  }
}
