import { dot, plus, scaled, type Vector } from "../kinematics/voigt";
import { type Returned, returnMap, type Trial } from "./return-map";
import { rankineSurface } from "./surfaces";

/** What a point keeps from one iteration of a load step to the next: its ∇φ, and how often that has changed. */
export interface SideChanges {
  ramp?: Vector;
  count: number;
}

/**
 * The rotating return of Mosler and Bruhns (2004), remark 8. If the final normal puts a node on the other side, it is
 * repeated with that ∇φ. If a node changes sides again, the crack is fixed at its `last` normal for the rest of the step.
 */
export function restartedReturn(
  trial: Trial,
  principal: Vector,
  last: Vector,
  rampOf: (normal: Vector) => Vector,
  changes: SideChanges,
): Returned | undefined {
  for (; changes.count < 2; changes.count++) {
    const ramp = changes.ramp ?? rampOf(last);
    const normal = scaled(principal, dot(principal, ramp) < 0 ? -1 : 1);
    const returned = returnMap(trial, [{ normal, ramp, slot: 0 }]);
    if (!returned) return undefined;
    changes.ramp = rampOf(returned.slips[0].flow);
    const change = plus(changes.ramp, ramp, -1);
    if (dot(change, change) <= 1e-20 * dot(ramp, ramp)) return returned;
  }
  const fixed = { normal: last, ramp: rampOf(last), slot: 0, surface: rankineSurface };
  return returnMap(trial, [fixed]);
}
