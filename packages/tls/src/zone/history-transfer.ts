import { fitPatch, inverseDistance, type Samples } from "@fissura/fe-core";
import { type Body, cellShape, cellSize, nodePosition, nodesOfCell, type Point } from "@fissura/mesh";
import type { ZonePoints } from "./points";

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
  width: number = history.length / from.weights.length,
): Float64Array {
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
