import { dot } from "@fissura/linalg";
import type { Landscape } from "../energy/landscape";
import type { Hessian } from "./hessian";

/** Curvatures below this share of the stiffness are round-off, as in perfectly plastic flow or on a loose piece. */
const FLAT = 1e-9;
const INVERSE_ITERATIONS = 6;
/** The first trial moves no node by more than this share of the body. */
const SHORTEST = 1e-8;

/**
 * Moves a state of equilibrium down along its most negative curvature, if that gains more than `least`, and says whether it
 * did. Newton's method alone rests on such a saddle where it is symmetric: a straight column, or a bar with equal cracks.
 */
export function leaveSaddle(landscape: Landscape, hessian: Hessian, stiffnesses: Float64Array, least: number): boolean {
  const start = landscape.evaluate(new Float64Array(landscape.count), hessian.clear());
  let shift = FLAT;
  const iterate = (vector: Float64Array): Float64Array | undefined => {
    const next = hessian.direction(
      vector.map((value, k) => -value * stiffnesses[k]),
      stiffnesses.map((value) => shift * value),
    );
    const length = next ? Math.sqrt(dot(next, next)) : 1;
    return next?.map((value) => value / length);
  };
  const irregular = stiffnesses.map((_, k) => Math.sin(1 + k * k));
  let mode = iterate(irregular);
  if (mode) return false;
  for (; !mode && shift < 1; mode = iterate(irregular)) shift *= 3;
  for (let iteration = 0; mode && iteration < INVERSE_ITERATIONS; iteration++) mode = iterate(mode);
  if (!mode) return false;

  const { size } = landscape.parts.conditions.setting.model.body.bounds;
  const move = landscape.line(mode);
  let best = { length: 0, value: start };
  for (let length = SHORTEST * size; length < size; length *= 2) {
    move(length);
    const value = landscape.evaluate();
    if (value > best.value + least) break;
    if (value < best.value) best = { length, value };
  }
  const left = best.value < start - least;
  move(left ? best.length : 0);
  return left;
}
