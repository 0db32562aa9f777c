import type { Bisection } from "@fissura/mesh";
import type { Objective } from "./objective";
import { PatchCutter } from "./patch";
import { PatchFit } from "./patch-fit";

export interface IndicatorOptions {
  /** Whether a patch takes only one Gauss-Newton step. */
  readonly linear?: boolean;
  /** Other cells get 0. */
  wanted?(cell: number): boolean;
}

/**
 * For each cell, the fall of g if it is halved along its longest-edge path and only the new cells' moduli are fitted again,
 * in a patch that is clamped one ring further out; Arnold, Reichling, Bruhns and Mosler (2010), (48). The fall is per
 * cell gained, or long paths would win. The objective must stand evaluated at `moduli`. Nothing global is solved.
 */
export function variationalIndicator(
  objective: Objective,
  bisection: Bisection,
  moduli: Float64Array,
  bounds: readonly number[],
  { linear = false, wanted = () => true }: IndicatorOptions = {},
): Float64Array {
  const cutter = new PatchCutter(objective);
  const known = new Map<string, number>();
  return Float64Array.from(bisection.simplices(), (simplex) => {
    if (!wanted(simplex.cell)) return 0;
    const trial = bisection.trial(simplex);
    const key = [trial.added.length, ...trial.removed.map(({ cell }) => cell).sort()].join();
    const drop = known.get(key) ?? new PatchFit(objective, cutter.cut(trial), moduli, bounds).drop(linear);
    known.set(key, drop);
    return drop / (trial.added.length - trial.removed.length);
  });
}
