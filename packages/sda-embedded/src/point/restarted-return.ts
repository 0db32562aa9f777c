import { dot, plus, type Vector } from "../kinematics/voigt";
import { type Returned, returnMap, type Trial } from "./return-map";
import { rankineSurface } from "./surfaces";

/**
 * The rotating return of Mosler and Bruhns (2004), remark 8. If the final normal puts a node on the other side, it is
 * repeated with that ∇φ. If a node changes sides again, the crack is fixed for this step.
 */
export function restartedReturn(trial: Trial, start: Vector, rampOf: (normal: Vector) => Vector): Returned | undefined {
  let normal = start;
  for (let attempt = 0; attempt < 2; attempt++) {
    const ramp = rampOf(normal);
    const returned = returnMap(trial, [{ normal, ramp, slot: 0 }]);
    if (!returned) return undefined;
    normal = returned.slips[0].flow;
    const change = plus(rampOf(normal), ramp, -1);
    if (dot(change, change) <= 1e-20 * dot(ramp, ramp)) return returned;
  }
  return returnMap(trial, [{ normal, ramp: rampOf(normal), slot: 0, surface: rankineSurface }]);
}
