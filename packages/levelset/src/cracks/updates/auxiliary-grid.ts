import { SolverError } from "@fissura/errors";
import { type Body, createBody, createMesh, dot, minus, type Point, pointAt } from "@fissura/mesh";
import { barycentricGradients, simplicesIn } from "../../geometry/simplices";
import type { Band } from "./band";

/** The bricks of a regular grid that cover a band. */
export interface AuxiliaryGrid {
  readonly body: Body;
  readonly spacing: readonly number[];
  /** For each node, those before and after it on each axis; itself where there is none. */
  readonly neighbours: Int32Array;
  fromMesh(values: Float64Array): Float64Array;
  toMesh(values: Float64Array, result: Float64Array): void;
}

const MOST_NODES = 2_000_000;
const BRICK: readonly Point[] = "000 100 110 010 001 101 111 011"
  .split(" ")
  .map((corner) => Array.from(corner, Number));

/** The band's own lines along an axis if they are evenly spaced, and otherwise lines about `size` apart. */
function linesOf(values: readonly number[], size: number): { origin: number; step: number; cells: number } {
  const sorted = Float64Array.from(values).sort();
  const [origin, width] = [sorted[0], sorted[sorted.length - 1] - sorted[0]];
  const gaps = sorted.map((value, k) => value - sorted[Math.max(0, k - 1)]).filter((gap) => gap > 1e-9 * width);
  const isRegular = gaps.every((gap) => Math.abs(gap * gaps.length - width) < 1e-6 * width);
  const cells = isRegular ? gaps.length : Math.ceil(width / size);
  return { origin, step: width / cells, cells };
}

export function auxiliaryGrid(body: Body, band: Band, size: number): AuxiliaryGrid {
  const axes = [0, 1, 2].map((axis) =>
    linesOf(
      band.nodes.map((node) => body.coordinates[3 * node + axis]),
      size,
    ),
  );
  const strides = [1, axes[0].cells + 1, (axes[0].cells + 1) * (axes[1].cells + 1)];
  const indicesOf = (key: number): number[] =>
    axes.map(({ cells }, axis) => Math.floor(key / strides[axis]) % (cells + 1));
  const positionOf = (key: number): Point =>
    indicesOf(key).map((index, axis) => axes[axis].origin + index * axes[axis].step);
  const scaled = (node: number): number[] =>
    axes.map(({ origin, step }, axis) => (body.coordinates[3 * node + axis] - origin) / step);
  // Each grid node takes its values from the simplex that it is deepest in, or least far outside.
  const sources = new Map<number, { nodes: readonly number[]; weights: number[]; depth: number }>();
  const bricks = new Set<number>();
  for (const nodes of band.cells.flatMap(simplicesIn(body))) {
    const corners = nodes.map(scaled);
    const low = axes.map((_, axis) => Math.floor(Math.min(...corners.map((corner) => corner[axis])) + 1e-6));
    const high = axes.map((_, axis) => Math.ceil(Math.max(...corners.map((corner) => corner[axis])) - 1e-6));
    const { gradients } = barycentricGradients(body, nodes);
    for (let k = low[2]; k <= high[2]; k++) {
      for (let j = low[1]; j <= high[1]; j++) {
        for (let i = low[0]; i <= high[0]; i++) {
          const key = i + j * strides[1] + k * strides[2];
          if (i < high[0] && j < high[1] && k < high[2]) bricks.add(key);
          const known = sources.get(key)?.depth ?? Number.NEGATIVE_INFINITY;
          if (known > -1e-9) continue;
          const offset = minus(positionOf(key), pointAt(body.coordinates, nodes[0]));
          const weights = gradients.map((gradient, corner) => dot(gradient, offset) + (corner === 0 ? 1 : 0));
          if (Math.min(...weights) > known) sources.set(key, { nodes, weights, depth: Math.min(...weights) });
        }
      }
      if (sources.size > MOST_NODES) {
        throw new SolverError(
          `The upwind update needs a grid of over ${MOST_NODES} nodes.`,
          'Use a smaller radius, or the "hybrid" update.',
        );
      }
    }
  }
  const keys = [...sources.keys()];
  const numbers = new Map(keys.map((key, node) => [key, node]));
  const cellNodes = [...bricks].flatMap((key) =>
    BRICK.map((corner) => numbers.get(key + dot(corner, strides)) as number),
  );
  const neighbours = new Int32Array(6 * keys.length).map((_, slot) => {
    const [node, axis, step] = [Math.floor(slot / 6), (slot % 6) >> 1, slot % 2 === 0 ? -1 : 1];
    const index = indicesOf(keys[node])[axis] + step;
    return index < 0 || index > axes[axis].cells ? node : (numbers.get(keys[node] + step * strides[axis]) ?? node);
  });
  return {
    body: createBody(createMesh("hex8", 3, keys.flatMap(positionOf), cellNodes)),
    spacing: axes.map(({ step }) => step),
    neighbours,
    fromMesh: (values) =>
      Float64Array.from(sources.values(), ({ nodes, weights }) =>
        nodes.reduce((sum, node, k) => sum + weights[k] * values[node], 0),
      ),
    toMesh(values, result) {
      for (const node of band.nodes) {
        const at = scaled(node);
        let [sum, total] = [0, 0];
        for (const corner of BRICK) {
          const indices = at.map((value, axis) => Math.min(Math.floor(value), axes[axis].cells - 1) + corner[axis]);
          const weight = indices.reduce((product, index, axis) => product * (1 - Math.abs(at[axis] - index)), 1);
          const source = numbers.get(dot(indices, strides));
          if (source !== undefined) [sum, total] = [sum + weight * values[source], total + weight];
        }
        if (total > 0.999) result[node] = sum / total;
      }
    },
  };
}
