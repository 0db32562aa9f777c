import type { Front, FrontPoint, StepRecord } from "../analysis";

/** One front followed through the run. */
export interface FrontHistory {
  /** Such as `crack0.end`; positions count from 0, as in the case. */
  readonly key: string;
  /** Such as "crack 1, end", or "" if it is the only front. */
  readonly label: string;
  readonly states: { readonly step: number; readonly front: Front; readonly point: FrontPoint }[];
}

/** Sorts the fronts of all steps by identity. A front of many points is represented by the one of largest G. */
export function frontHistories(steps: readonly StepRecord[]): FrontHistory[] {
  const histories = new Map<string, { crack: number; part: string; states: FrontHistory["states"] }>();
  steps.forEach(({ fronts }, step) => {
    const counts = new Map<number, number>();
    for (const front of fronts) {
      const { crack, end, points } = front;
      if (points.length === 0) continue;
      const count = counts.get(crack) ?? 0;
      counts.set(crack, count + 1);
      const key = `crack${crack}.${end ?? `front${count}`}`;
      const history = histories.get(key) ?? { crack, part: end ? `${end} tip` : `front ${count + 1}`, states: [] };
      histories.set(key, history);
      history.states.push({ step, front, point: points.reduce((a, b) => (b.G > a.G ? b : a)) });
    }
  });
  const all = [...histories.values()];
  return [...histories].map(([key, { crack, part, states }]) => {
    const siblings = all.filter((other) => other.crack === crack).length;
    const words = [siblings < all.length && `crack ${crack + 1}`, siblings > 1 && part];
    return { key, label: words.filter(Boolean).join(", "), states };
  });
}

/** The names of all monitors, in the order of the case. */
export function monitorNames(steps: readonly StepRecord[]): string[] {
  const names = new Set<string>();
  for (const { monitors } of steps) for (const name of Object.keys(monitors)) names.add(name);
  return [...names];
}
