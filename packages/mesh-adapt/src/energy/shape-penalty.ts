import type { Point } from "@fissura/mesh";
import { type Cell, cornerGradients, cornersOf, edgesOf, squaredCondition } from "../triangulation/cell";
import { along, difference } from "../triangulation/vectors";
import type { CellUnknowns } from "./cell-unknowns";

/** A cell's penalty as a function of its κ², with the first two derivatives. */
export type ShapeCost = (cell: Cell, squared: number) => readonly [number, number, number];

/** Beyond this distortion a barrier keeps a moving cell from collapsing. */
const BARRIER_DISTORTION = 30;

/**
 * `weight` κ², which is (4.44) of Mosler (2007), and a barrier of the size of `barrier` against flat cells.
 * The barrier is zero for the cells as they are, so it cannot make the energy rise.
 */
export function shapeCost(cells: readonly Cell[], weight: number, barrier: number): ShapeCost {
  const onsetOf = (cell: Cell): number =>
    Math.max((BARRIER_DISTORTION * (cell.sides.length - 1)) ** 2, squaredCondition(cornersOf(cell)));
  const onsets = new Map(cells.map((cell) => [cell, onsetOf(cell)]));
  return (cell, squared) => {
    const excess = Math.max(0, Math.log(squared / (onsets.get(cell) ?? squared)));
    return [
      weight * squared + barrier * excess ** 3,
      weight + (3 * barrier * excess ** 2) / squared,
      (3 * barrier * excess * (2 - excess)) / squared ** 2,
    ];
  };
}

/** The map v ↦ `factor` Σ a (a · v). */
function spreadOf(vectors: readonly Point[], factor: number): { trace: number; times(vector: Point): number[] } {
  return {
    trace: factor * vectors.reduce((sum, a) => sum + along(a, a), 0),
    times: (vector) => vector.map((_, i) => factor * vectors.reduce((sum, a) => sum + a[i] * along(a, vector), 0)),
  };
}

/** With A the map from the regular simplex, κ² = tr M tr M⁻¹ for M = A Aᵀ; Mosler (2007), (A.9) to (A.19). */
export function shapePenalty(cell: Cell, cost: ShapeCost, unknowns?: CellUnknowns): number {
  const corners = cornersOf(cell);
  const squared = squaredCondition(corners);
  if (!Number.isFinite(squared)) return Number.POSITIVE_INFINITY;
  const [value, slope, curvature] = cost(cell, squared);
  if (!unknowns || slope === 0) return value;
  const { count, axes, nodes, directions, gradient, hessian } = unknowns;
  const gradients = cornerGradients(corners);
  const edges = edgesOf(cell).map(([a, b]) => difference(a.position, b.position));
  const [metric, inverse] = [spreadOf(edges, 2 / corners.length), spreadOf(gradients, 1 / 2)];
  const variations = Array.from(axes.subarray(0, count).keys())
    .filter((k) => axes[k] < 0)
    .map((k) => {
      const [e, g] = [Array.from(directions.subarray(3 * k, 3 * k + corners.length - 1)), gradients[nodes[k]]];
      const [metricG, inverseE] = [metric.times(g), inverse.times(e)];
      const [ofMetric, ofInverse] = [2 * along(e, metricG), -2 * along(g, inverseE)];
      return {
        k,
        e,
        g,
        metricG,
        inverseE,
        ofMetric,
        ofInverse,
        first: ofMetric * inverse.trace + ofInverse * metric.trace,
      };
    });
  variations.forEach((a, index) => {
    gradient[a.k] += slope * a.first;
    for (const b of variations.slice(index)) {
      const ofMetric = 2 * along(a.e, b.e) * along(a.g, b.metricG);
      const ofInverse =
        2 *
        (along(a.e, b.inverseE) * along(a.g, b.g) +
          along(a.g, b.e) * along(b.g, a.inverseE) +
          along(b.g, a.e) * along(a.g, b.inverseE));
      const second =
        ofMetric * inverse.trace + ofInverse * metric.trace + a.ofMetric * b.ofInverse + b.ofMetric * a.ofInverse;
      hessian[a.k * count + b.k] += slope * second + curvature * a.first * b.first;
    }
  });
  return value;
}
