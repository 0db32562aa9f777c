import { formatNumber } from "@fissura/errors";
import { frontHistories, monitorNames } from "./fronts";
import type { Summary } from "./summary";

export interface Headline {
  readonly label: string;
  readonly value: string;
  /** Which step or tip the value belongs to. */
  readonly note?: string;
}

const MOST_MONITORS = 4;

/** The few numbers that a user looks for first. */
export function headlinesOf({ steps, results = {} }: Summary): Headline[] {
  const headlines: Headline[] = [];
  const add = (label: string, value: number, note?: string): void => {
    headlines.push({ label, value: formatNumber(value, 5), note });
  };
  for (const [name, value] of Object.entries(results)) {
    const words = name.replace(
      /([a-z])([A-Z](?=[a-z])|[XYZ]$)/g,
      (_, last: string, next: string) => `${last} ${next.toLowerCase()}`,
    );
    add(words.charAt(0).toUpperCase() + words.slice(1), value, name === "life" ? "cycles" : undefined);
  }
  const last = steps.at(-1);
  if (!last) return headlines;

  const states = frontHistories(steps).flatMap(({ label, states }) => states.map((state) => ({ ...state, label })));
  const driven = (step: number): (typeof states)[number] | undefined =>
    states
      .filter((state) => state.step === step)
      // Of tips that symmetry makes equal, the first is taken.
      .reduce<(typeof states)[number] | undefined>((a, b) => (a && b.point.G <= 1.0001 * a.point.G ? a : b), undefined);
  const [initial, final] = [driven(0), steps.length > 1 ? driven(steps.length - 1) : undefined];
  const noteOf = (when: string, { label, front }: (typeof states)[number]): string | undefined =>
    [when, label, front.points.length > 1 && "where G is largest"].filter(Boolean).join(", ") || undefined;
  if (initial) {
    const note = noteOf(steps.length > 1 ? "initial" : "", initial);
    const { KI, KII, KIII, G, T } = initial.point;
    // All modes are rounded to the same place, so that noise in one that symmetry forbids shows as zero.
    const place = 10 ** Math.floor(Math.log10(Math.hypot(KI, KII, KIII) || 1) - 4);
    const clean = (value: number): number => Math.round(value / place) * place;
    add("KI", clean(KI), note);
    add("KII", clean(KII), note);
    if (KIII !== 0) add("KIII", clean(KIII), note);
    if (!final) add("G", G, note);
    if (!final && T !== undefined) add("T-stress", T, note);
  }
  if (final) add("KI", final.point.KI, noteOf("last step", final));
  const longest = states.reduce((most, { front }) => Math.max(most, front.extension), 0);
  if (longest > 0) add("Crack extension", longest, "last step");
  if (last.cycles > 0 && results.life === undefined && results.cycles === undefined) add("Cycles", last.cycles);

  const restart = steps.findLastIndex(({ replaces }) => replaces === "all");
  const standing = steps.filter((_, step) => step >= restart && !steps[step + 1]?.replaces);
  for (const name of monitorNames(steps).slice(0, MOST_MONITORS)) {
    // Beside the result that it led to, the peak of an iteration would read as a second answer.
    if (Object.hasOwn(results, name)) continue;
    const peak = standing.reduce((a, b) => (Math.abs(b.monitors[name]) > Math.abs(a.monitors[name] ?? 0) ? b : a));
    const [most, end] = [peak.monitors[name], last.monitors[name] ?? 0];
    if (Math.abs(most) > 1.001 * Math.abs(end)) add(name, most, `peak, at step ${steps.indexOf(peak)}`);
    else add(name, end, steps.length > 1 ? "last step" : undefined);
  }
  if (last.energy.dissipated > 0 && states.length === 0) add("Dissipated energy", last.energy.dissipated);
  return headlines;
}
