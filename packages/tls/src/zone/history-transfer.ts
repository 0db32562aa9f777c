import { leastSquares } from "@fissura/linalg";
import { type Body, cellShape, cellSize, nodePosition, nodesOfCell, type Point } from "@fissura/mesh";
import type { ZonePoints } from "./points";

/** Values at scattered points. */
export interface Samples {
  readonly positions: readonly Point[];
  readonly weights: readonly number[];
  readonly values: readonly ArrayLike<number>[];
}

/** The mean of the samples, weighted by the inverse square of their distance. */
export function inverseDistance({ positions, values }: Samples, [x, y]: Point): number[] {
  const squares = positions.map((position) => (position[0] - x) ** 2 + (position[1] - y) ** 2);
  const least = Math.min(...squares);
  const shares = squares.map((square) => (square === least ? 1 : least / square));
  const total = shares.reduce((a, b) => a + b);
  return Array.from(values[0], (_, k) => shares.reduce((sum, share, n) => sum + share * values[n][k], 0) / total);
}

/** The polynomial of this order that fits the samples best by volume (Zienkiewicz and Zhu 1992). */
export function fitPatch(samples: Samples, order: number, centre: Point, size: number): (at: Point) => number[] {
  const terms = ([x, y]: Point): number[] => {
    const [s, t] = [(x - centre[0]) / size, (y - centre[1]) / size];
    return order === 1 ? [1, s, t] : [1, s, t, s * s, s * t, t * t];
  };
  const roots = samples.weights.map(Math.sqrt);
  const rows = samples.positions.map((position, n) => terms(position).map((term) => roots[n] * term));
  const matrix = Float64Array.from(rows.flat());
  const fits = Array.from(samples.values[0], (_, k) => {
    const side = Float64Array.from(samples.values, (values, n) => roots[n] * values[k]);
    return side.every((value) => value === 0) ? [] : leastSquares(matrix, rows.length, rows[0].length, side).solution;
  });
  return (at) => {
    const factors = terms(at);
    return fits.map((fit) => factors.reduce((sum, factor, k) => sum + factor * (fit[k] ?? 0), 0));
  };
}

/**
 * Carries `width` numbers a point to the points of a zone that has grown (Mororó 2023, equations 2.46 to 2.53).
 * A cell whose points have not moved keeps its values. Patches stay within one material.
 */
export function transferHistory(
  { body, cellMaterial }: { readonly body: Body; readonly cellMaterial: Int32Array },
  from: ZonePoints,
  history: Float64Array,
  to: ZonePoints,
  method: "patch-recovery" | "inverse-distance" = "patch-recovery",
): Float64Array {
  const width = history.length / from.weights.length;
  const carried = new Float64Array(width * to.weights.length);
  const pointsOf = (points: ZonePoints, cell: number): number[] => {
    const [first, end] = points.rangeOf(cell);
    return Array.from({ length: end - first }, (_, k) => first + k);
  };
  const placeOf = ({ positions }: ZonePoints, point: number): Point => [positions[2 * point], positions[2 * point + 1]];
  const samplesOf = (points: readonly number[]): Samples => ({
    positions: points.map((point) => placeOf(from, point)),
    weights: points.map((point) => from.weights[point]),
    values: points.map((point) => history.subarray(width * point, width * point + width)),
  });
  const patches = new Map<string, ((at: Point) => number[]) | undefined>();
  const patchAt = (node: number, cell: number): ((at: Point) => number[]) | undefined => {
    const key = `${node} ${cellMaterial[cell]}`;
    if (patches.has(key)) return patches.get(key);
    const { start, items } = body.nodeCells;
    const around = Array.from(items.subarray(start[node], start[node + 1])).filter(
      (other) => cellMaterial[other] === cellMaterial[cell],
    );
    const samples = samplesOf(around.flatMap((other) => pointsOf(from, other)));
    const order = cellShape(body, cell).nodeCount / 3;
    // Fewer than three cells do not determine the polynomial.
    const fit =
      around.length < 3 ? undefined : fitPatch(samples, order, nodePosition(body, node), cellSize(body, cell));
    patches.set(key, fit);
    return fit;
  };
  to.cells.forEach((cell, index) => {
    const [old, fresh] = [pointsOf(from, cell), pointsOf(to, cell)];
    if (old.length === 0 || to.cells[index - 1] === cell) return;
    const still = (point: number, k: number): boolean =>
      to.positions[2 * point] === from.positions[2 * old[k]] &&
      to.positions[2 * point + 1] === from.positions[2 * old[k] + 1];
    if (old.length === fresh.length && fresh.every(still)) {
      carried.set(history.subarray(width * old[0], width * (old[0] + old.length)), width * fresh[0]);
      return;
    }
    const corners = method === "patch-recovery" ? Array.from(nodesOfCell(body, cell).subarray(0, 3)) : [];
    const fits = corners.map((node) => patchAt(node, cell));
    const own = samplesOf(old);
    for (const point of fresh) {
      const at = placeOf(to, point);
      const [xi, eta] = to.references.slice(2 * point, 2 * point + 2);
      const parts = fits.flatMap((fit, a) => (fit ? { share: [1 - xi - eta, xi, eta][a], values: fit(at) } : []));
      const total = parts.reduce((sum, { share }) => sum + share, 0);
      const blended = parts[0]?.values.map((_, k) => parts.reduce((sum, p) => sum + p.share * p.values[k], 0) / total);
      carried.set(blended ?? inverseDistance(own, at), width * point);
      // The last number is the equivalent plastic strain.
      carried[width * point + width - 1] = Math.max(0, carried[width * point + width - 1]);
    }
  });
  return carried;
}
