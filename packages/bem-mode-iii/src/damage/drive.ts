import { distance, type Point, simplexMeasure } from "@fissura/mesh";
import type { Polygon } from "../laplace/check-loops";
import type { UnitState } from "./equilibrium";

/** What acts on the points of one front, under the load factor 1. */
export interface Drive {
  readonly points: Polygon;
  /** From each point to the next. */
  readonly lengths: readonly number[];
  /** Whether a point bounds material that is held. The others are outside the body, or on a loose piece. */
  readonly active: readonly boolean[];
  /** e = ½ μ |∇u|² (Guilmin 2009, equation 3.7). A front is free, so only the slope along it counts. */
  readonly energy: readonly number[];
  /** 1/ρ, positive on a convex hole. */
  readonly curvature: readonly number[];
}

export function drivesOf(fronts: readonly Polygon[], { elements }: UnitState, shearModulus: number): Drive[] {
  const slopes = fronts.map((points) => points.map((): number | undefined => undefined));
  for (const { front, segment = 0, value, length } of elements) {
    if (front !== undefined) slopes[front][segment] = (value[1] - value[0]) / length;
  }
  return fronts.map((points, front) => {
    const count = points.length;
    const lengths = points.map((point, k) => distance(point, points[(k + 1) % count]));
    const local = points.map((point, k) => {
      const before = (k + count - 1) % count;
      const [behind, ahead] = [slopes[front][before], slopes[front][k]];
      if (behind === undefined || ahead === undefined) return undefined;
      const slope = (behind * lengths[k] + ahead * lengths[before]) / (lengths[before] + lengths[k]);
      const turn = turnAt(points[before], point, points[(k + 1) % count]);
      return { energy: (shearModulus * slope * slope) / 2, curvature: (-2 * turn) / (lengths[before] + lengths[k]) };
    });
    return {
      points,
      lengths,
      active: local.map(Boolean),
      energy: local.map((own) => own?.energy ?? 0),
      curvature: local.map((own) => own?.curvature ?? 0),
    };
  });
}

/** The angle by which a path turns left at its middle point. */
export function turnAt(before: Point, at: Point, after: Point): number {
  const ahead = (at[0] - before[0]) * (after[0] - at[0]) + (at[1] - before[1]) * (after[1] - at[1]);
  return Math.atan2(2 * simplexMeasure([before, at, after]), ahead);
}

/** Averages energy and curvature alike along a front, with a Gaussian of the given width, so the law keeps its balance. */
export function smoothed(drive: Drive, width: number): Drive {
  const { lengths, active } = drive;
  const count = lengths.length;
  const average = (values: readonly number[], centre: number): number => {
    let [sum, total] = [0, 0];
    for (const direction of [1, count - 1]) {
      for (let k = centre, away = 0, taken = 0; active[k] && away < 4 * width && taken < count / 2; taken++) {
        const [behind, ahead] = [lengths[(k + count - 1) % count], lengths[k]];
        const weight = (behind + ahead) * Math.exp(-((away / width) ** 2) / 2) * (k === centre ? 0.5 : 1);
        sum += weight * values[k];
        total += weight;
        away += direction === 1 ? ahead : behind;
        k = (k + direction) % count;
      }
    }
    return total > 0 ? sum / total : 0;
  };
  const [energy, curvature] = [drive.energy, drive.curvature].map((values) => values.map((_, k) => average(values, k)));
  return { ...drive, energy, curvature };
}
