import { SolverError } from "@fissura/errors";
import type { Material } from "@fissura/materials";
import type { History } from "./histories";
import { type PointState, PointStepper, partWay, unloadedPoint } from "./point-stepper";

/** The point after a step of its history. It is all that a run needs to go on. */
export type PointStep = PointState & {
  readonly step: number;
  readonly time: number;
  /** In the step in which the material fails: the time at which it does. */
  readonly life?: number;
  /** Whether it fails short of the critical damage, by no longer carrying a prescribed stress. */
  readonly overloaded?: boolean;
};

const SMALLEST_SHARE = 2 ** -16;

/**
 * Follows a history, to its end or to rupture. It yields the unloaded state and then each step; with `saved`, the steps
 * after that one. A step that the law cannot take is cut into shorter ones.
 * @throws SolverError if even a very short step fails, unless a damaged material gives way under a prescribed stress
 */
export function* drivePoint(law: Material, history: History, saved?: PointStep): Generator<PointStep, void> {
  const stepper = new PointStepper(law);
  const failureOf = ({ internal }: PointState): number => law.failure?.(internal) ?? 0;
  let point: PointStep = saved ?? { ...unloadedPoint(law), step: 0, time: 0 };
  if (!saved) yield point;
  while (point.step < history.steps && point.life === undefined) {
    const before = point;
    const step = before.step + 1;
    const target = history.targetAt(step, before);
    for (let done = 0, share = 1; done < 1 && point.life === undefined; ) {
      const reach = Math.min(1, done + share);
      const next = stepper.step(point, partWay(before, target, reach));
      share *= next ? 2 : 0.5;
      if (!next && share < SMALLEST_SHARE) {
        const stressed = "values" in target && target.values.some((value, k) => value !== 0 && !target.isStrain[k]);
        if (stressed && failureOf(point) > 0) {
          point = { ...point, step, life: point.time, overloaded: true };
          break;
        }
        throw new SolverError(
          `In step ${step} the material has no state that meets the controls, even in a step ${1 / SMALLEST_SHARE} times smaller.`,
          "A prescribed stress may be more than the material can carry: lower it, or prescribe the strain.",
        );
      }
      if (!next) continue;
      const time = reach === 1 ? history.timeAt(step) : before.time + reach * (history.timeAt(step) - before.time);
      const [old, now] = [failureOf(point), failureOf(next)];
      point = {
        ...next,
        step,
        time,
        life: now >= 1 ? time - ((time - point.time) * (now - 1)) / (now - old) : undefined,
      };
      done = reach;
    }
    yield point;
  }
}

/** The last step of a history. */
export function finalStep(law: Material, history: History): PointStep {
  let last: PointStep = { ...unloadedPoint(law), step: 0, time: 0 };
  for (last of drivePoint(law, history, last));
  return last;
}
