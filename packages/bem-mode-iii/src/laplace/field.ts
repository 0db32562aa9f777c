import { formatPoint, InputError } from "@fissura/errors";
import type { Point } from "@fissura/mesh";
import { FarField } from "../multipole/far-field";
import type { Boundary } from "./boundary";
import { type Equations, endValues } from "./equations";
import { ElementIntegrals } from "./integrals";
import type { FieldSample } from "./problem";

/** The solution inside the region, from its values and fluxes on the boundary (Guilmin 2009, equations 2.19 and 2.21). */
export class InteriorField {
  readonly values: Float64Array;
  readonly fluxes: Float64Array;
  private readonly boundary: Boundary;
  private readonly remote?: Point;
  private readonly constant: number;

  constructor({ boundary, remote, floats, level }: Equations, solution: Float64Array) {
    this.boundary = boundary;
    this.remote = remote;
    this.values = endValues(boundary.values, solution, 1);
    this.fluxes = endValues(boundary.fluxes, solution, 1);
    this.constant = level + (floats ? solution[solution.length - 1] : 0);
  }

  sample(points: readonly Point[]): FieldSample[] {
    return this.attempt(points).map((sample, k) => {
      if (sample) return sample;
      throw new InputError(
        `The point ${formatPoint(points[k])} is not inside the region.`,
        "Read values on the boundary from its elements.",
      );
    });
  }

  /** Equations 2.24 and 2.33. */
  differenceGradient([x, y]: Point, step: number): Point {
    const [{ value }] = this.sample([[x, y]]);
    return [
      [step, 0],
      [0, step],
    ].map(([dx, dy]) => {
      const [ahead, behind] = this.attempt([
        [x + dx, y + dy],
        [x - dx, y - dy],
      ]);
      if (ahead && step !== 0) return (ahead.value - value) / step;
      if (behind && step !== 0) return (value - behind.value) / step;
      throw new InputError(
        `A step of ${step} from ${formatPoint([x, y])} gives no difference.`,
        "Take a short one that is not zero.",
      );
    });
  }

  /** There is no sample at a point outside the region. */
  attempt(points: readonly Point[]): (FieldSample | undefined)[] {
    if (points.length === 0) return [];
    const { boundary, values, fluxes, remote } = this;
    const scaled = Float64Array.from(points.flatMap((point) => boundary.scaled(point)));
    const far = new FarField(boundary.segments, scaled);
    const field = far.evaluate(values, fluxes);
    // The field of u = 1 is the number of times that the boundary winds round a point.
    const winding = far.evaluate(
      values.map(() => 1),
      fluxes.map(() => 0),
    );
    const integrals = new ElementIntegrals(boundary.segments);
    for (const { points: group, elements } of far.neighbourhoods()) {
      for (const point of group) {
        for (const element of elements) {
          integrals.evaluate(element, scaled[2 * point], scaled[2 * point + 1], false);
          integrals.differentiate(element, values, fluxes);
          const { startG, endG, startH, endH } = integrals;
          const end = 2 * element;
          field[3 * point] +=
            startG * fluxes[end] + endG * fluxes[end + 1] - startH * values[end] - endH * values[end + 1];
          field[3 * point + 1] += integrals.gradientX;
          field[3 * point + 2] += integrals.gradientY;
          winding[3 * point] -= startH + endH;
        }
      }
    }
    const [remoteX, remoteY] = remote ?? [0, 0];
    return points.map((_, point) => {
      const value = field[3 * point] + this.constant + remoteX * scaled[2 * point] + remoteY * scaled[2 * point + 1];
      const gradient = [field[3 * point + 1] + remoteX, field[3 * point + 2] + remoteY].map(
        (slope) => slope / boundary.scale,
      );
      const inside = Math.abs(winding[3 * point] - (remote ? 0 : 1)) < 1e-3;
      return inside && Number.isFinite(value + gradient[0] + gradient[1]) ? { value, gradient } : undefined;
    });
  }
}
