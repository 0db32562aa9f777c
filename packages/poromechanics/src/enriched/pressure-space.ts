import { Basis, nearestOf, type Segment, type Space } from "@fissura/fe-core";
import {
  CellSearch,
  cellShape,
  cellSize,
  cornersOfCell,
  depthInSimplex,
  nodePosition,
  type Partition,
  type Point,
  Subdivision,
} from "@fissura/mesh";
import type { Ground } from "./ground";
import { type Sample, sampleAt } from "./points";

/** The pressure's functions at a point: one for each corner, then as many enriched ones in a cell near a crack. */
export interface PressureBasis {
  readonly values: Float64Array;
  readonly gradients: Float64Array;
}

/**
 * The corner functions, and N (D − Dᵢ) R with D the distance to the cracks and R the sum of the functions of the nodes that a
 * crack divides (Arson, Jin and He 2021, equation 28). All corners of a cell with any R are enriched, so a kink is exact.
 */
export class PressureSpace {
  /** Flags the enriched cells. */
  readonly enriched: Uint8Array;
  /** Each node's pressure unknowns. */
  readonly counts = new Map<number, number>();
  private readonly nearby = new Map<number, { lines: Segment[]; distances: number[]; divided: boolean[] }>();

  constructor(
    private readonly ground: Ground,
    partition: Partition,
    lines: readonly Segment[],
  ) {
    const { body, isCorner, rock, centres } = ground;
    this.enriched = new Uint8Array(body.cellCount);
    if (!rock.fluid) return;
    for (let node = 0; node < body.nodeCount; node++) if (isCorner[node]) this.counts.set(node, 1);
    const { start, items } = body.nodeCells;
    const cells = new Set(
      [...partition.copyCounts.keys()].flatMap((node) =>
        isCorner[node] ? [...items.subarray(start[node], start[node + 1])] : [],
      ),
    );
    for (const cell of cells) {
      const [x, y] = centres[cell];
      const bounds = lines.map(([a, b]) =>
        Math.hypot(
          Math.max(0, Math.min(a[0], b[0]) - x, x - Math.max(a[0], b[0])),
          Math.max(0, Math.min(a[1], b[1]) - y, y - Math.max(a[1], b[1])),
        ),
      );
      const nearest = nearestOf([lines[bounds.indexOf(Math.min(...bounds))]], [x, y]).distance;
      const corners = cornersOfCell(body, cell);
      const radius = Math.max(
        ...corners.map((node) => Math.hypot(body.coordinates[2 * node] - x, body.coordinates[2 * node + 1] - y)),
      );
      const near = lines.filter((_, k) => bounds[k] <= nearest + 2 * radius);
      this.enriched[cell] = 1;
      for (const node of corners) this.counts.set(node, 2);
      this.nearby.set(cell, {
        lines: near,
        distances: corners.map((node) => nearestOf(near, nodePosition(body, node)).distance),
        divided: corners.map((node) => partition.copyCounts.has(node)),
      });
    }
  }

  /** A node's first pressure unknown. Its enriched one, if it has one, comes next. */
  unknownOf(space: Space, node: number): number {
    return space.unknownStart[node] + 2 * space.copyCount(node);
  }

  unknownsOf(space: Space, cell: number): Int32Array {
    const standard = cornersOfCell(space.body, cell).map((node) => this.unknownOf(space, node));
    return Int32Array.from(this.enriched[cell] ? [...standard, ...standard.map((unknown) => unknown + 1)] : standard);
  }

  /** On a crack, the gradient is the mean of those on its two sides. */
  basisAt(cell: number, { at, cornerValues, cornerGradients }: Sample): PressureBasis {
    const near = this.nearby.get(cell);
    if (!near) return { values: cornerValues, gradients: cornerGradients };
    const count = cornerValues.length;
    const size = cellSize(this.ground.body, cell);
    const { point, distance } = nearestOf(near.lines, at);
    const away = at.map((x, axis) => (distance > 1e-6 * size ? (x - point[axis]) / distance : 0));
    const sumDivided = (term: (corner: number) => number): number =>
      near.divided.reduce((sum, divided, corner) => (divided ? sum + term(corner) : sum), 0);
    const ramp = sumDivided((corner) => cornerValues[corner]);
    const slope = [0, 1].map((axis) => sumDivided((corner) => cornerGradients[2 * corner + axis]));
    const [values, gradients] = [new Float64Array(2 * count), new Float64Array(4 * count)];
    values.set(cornerValues);
    gradients.set(cornerGradients);
    const unit = this.ground.smallestCell;
    for (let corner = 0; corner < count; corner++) {
      const shifted = distance - near.distances[corner];
      values[count + corner] = (cornerValues[corner] * shifted * ramp) / unit;
      for (let axis = 0; axis < 2; axis++) {
        const rest = away[axis] * ramp + shifted * slope[axis];
        gradients[2 * (count + corner) + axis] =
          (cornerGradients[2 * corner + axis] * shifted * ramp + cornerValues[corner] * rest) / unit;
      }
    }
    return { values, gradients };
  }

  /** The functions at any point of a cell, by default of the one that holds it best. */
  locate(
    space: Space,
    point: Point,
    cell: number = cellHolding(space, point),
    basis: Basis = new Basis(space),
  ): PressureBasis & { unknowns: Int32Array } {
    basis.enter(cell).evaluate(basis.mapping.locate(point));
    return {
      ...this.basisAt(cell, sampleAt(basis, 0, cellShape(space.body, cell).cornerCount)),
      unknowns: this.unknownsOf(space, cell),
    };
  }
}

function cellHolding({ body }: Space, point: Point): number {
  const plain = new Subdivision(body);
  const depth = (cell: number): number =>
    Math.max(...plain.simplicesOf(cell).map((simplex) => depthInSimplex(plain.corners(simplex), point)));
  let cells: number[] = [];
  for (let margin = 1e-9 * body.bounds.size; cells.length === 0; margin *= 10)
    cells = CellSearch.of(body).near(point, margin);
  return cells.reduce((best, cell) => (depth(cell) > depth(best) ? cell : best));
}

/** Σ fᵢ xᵢ over every `stride`-th function from `offset`, and over at most `count` of them. */
export function combined(
  functions: Float64Array,
  unknowns: Int32Array,
  solution: Float64Array,
  stride = 1,
  offset = 0,
  count: number = unknowns.length,
): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += functions[k * stride + offset] * solution[unknowns[k]];
  return sum;
}
