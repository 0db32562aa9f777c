import { contourLines, distanceTo, nearestValue } from "@fissura/levelset";
import { type Body, createBody, createMesh, encloses, type Mesh, nodePosition, type Point } from "@fissura/mesh";
import type { Polygon } from "../laplace/check-loops";
import type { GridFrame } from "./plan";

/** The grid follows the fronts anew after this many steps (Guilmin 2009, section 3.4). */
export const REGRID = 10;
/** In finest cells: room for that many advances of half a cell, and for the interpolation beyond them. */
const BAND = REGRID / 2 + 3;
/** Lattice coordinates may run this far to either side of zero. */
const OFFSET = 2 ** 20;

/** Plain data that restores a level set: the lattice coordinates of each finest cell, and the level at each node. */
export type GridState = { readonly cells: Int32Array; readonly levels: Float64Array };

const keyOf = (i: number, j: number): number => (i + OFFSET) * 2 * OFFSET + j + OFFSET;

export function meshOfLoops(loops: readonly Polygon[]): Mesh {
  const ends: number[] = [];
  for (const { length } of loops) {
    for (let k = 0, first = ends.length / 2; k < length; k++) ends.push(first + k, first + ((k + 1) % length));
  }
  return createMesh("line2", 2, loops.flat(2), ends);
}

/** The leaves of full depth in a quadtree that is divided wherever it is near a front. The coarser leaves hold no data. */
function finestCells({ origin, depth, cell }: GridFrame, distanceOf: (point: Point) => number): Int32Array {
  const cells: number[] = [];
  const divide = (i: number, j: number, span: number): void => {
    const distance = distanceOf([origin[0] + (i + span / 2) * cell, origin[1] + (j + span / 2) * cell]);
    if (distance > (BAND + (span - 1) * Math.SQRT1_2) * cell) return;
    if (span === 1) cells.push(i, j);
    else
      for (let child = 0; child < 4; child++)
        divide(i + ((child & 1) * span) / 2, j + ((child >> 1) * span) / 2, span / 2);
  };
  // A front that has reached the outline closes outside it, so the squares all round the root are divided too.
  for (let i = -1; i <= 1; i++) for (let j = -1; j <= 1; j++) divide(i * 2 ** depth, j * 2 ** depth, 2 ** depth);
  return Int32Array.from(cells);
}

/** The weights of the cubic through four equally spaced values, between the middle two, and their slopes. */
function cubicWeights(t: number): [number[], number[]] {
  return [
    [(-t * (t - 1) * (t - 2)) / 6, ((t * t - 1) * (t - 2)) / 2, (-t * (t + 1) * (t - 2)) / 2, (t * (t * t - 1)) / 6],
    [(6 * t - 3 * t * t - 2) / 6, (3 * t * t - 4 * t - 1) / 2, (2 + 2 * t - 3 * t * t) / 2, (3 * t * t - 1) / 6],
  ];
}

/** The distance to the fronts, positive in the holes, on the finest cells of an adaptive grid. */
export class LevelGrid {
  private readonly body: Body;
  private readonly nodes = new Map<number, number>();
  private levels: Float64Array;

  constructor(
    private readonly frame: GridFrame,
    private readonly cells: Int32Array,
    levels?: Float64Array,
  ) {
    const coordinates: number[] = [];
    const cellNodes: number[] = [];
    for (let at = 0; at < cells.length; at += 2) {
      for (const [right, up] of [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ]) {
        const [i, j] = [cells[at] + right, cells[at + 1] + up];
        if (!this.nodes.has(keyOf(i, j))) {
          this.nodes.set(keyOf(i, j), this.nodes.size);
          coordinates.push(frame.origin[0] + i * frame.cell, frame.origin[1] + j * frame.cell);
        }
        cellNodes.push(this.nodes.get(keyOf(i, j)) as number);
      }
    }
    this.body = createBody(createMesh("quad4", 2, coordinates, cellNodes));
    this.levels = levels ?? new Float64Array(this.nodes.size);
  }

  /** A grid round the fronts. Nodes that the grid `before` has near them keep their levels, so the fronts stay put. */
  static around(frame: GridFrame, fronts: readonly Polygon[], before?: LevelGrid): LevelGrid {
    const distanceOf = distanceTo([meshOfLoops(fronts)]);
    const grid = new LevelGrid(frame, finestCells(frame, distanceOf));
    for (const [key, node] of grid.nodes) {
      const point = nodePosition(grid.body, node);
      const distance = distanceOf(point);
      const old = before?.levels[before.nodes.get(key) ?? -1];
      const damaged = old === undefined ? fronts.filter((front) => encloses(front, point)).length % 2 === 1 : old >= 0;
      grid.levels[node] = old !== undefined && distance < 3 * frame.cell ? old : damaged ? distance : -distance;
    }
    return grid;
  }

  save(): GridState {
    return { cells: this.cells, levels: this.levels };
  }

  /** Carries each front point's advance along the normals, and makes the levels distances again. None of them falls. */
  advance(fronts: readonly Polygon[], advances: readonly (readonly number[])[]): void {
    const nearest = nearestValue(meshOfLoops(fronts), advances.flat());
    this.levels = this.levels.map((level, node) => {
      const { distance, value } = nearest(nodePosition(this.body, node));
      // Beside a front the level is a better distance than that to its chords.
      if (distance < this.frame.cell) return level + value;
      return value > 0 ? Math.max(level, Math.sign(level) * distance + value) : level;
    });
  }

  /** Where the level is zero on the cells' edges, as loops with the material on their left. */
  contours(): Polygon[] {
    return contourLines(this.body, this.levels).map(({ points }) => points);
  }

  /** Moves a point that is near a front onto it, as the bicubic through the levels draws it. */
  project(point: Point): Point {
    const { origin, cell } = this.frame;
    const start = [(point[0] - origin[0]) / cell, (point[1] - origin[1]) / cell];
    let [x, y] = start;
    for (let iteration = 0; iteration < 3; iteration++) {
      const [i, j] = [Math.floor(x), Math.floor(y)];
      const [[across, acrossSlope], [up, upSlope]] = [cubicWeights(x - i), cubicWeights(y - j)];
      let [level, slopeX, slopeY] = [0, 0, 0];
      for (let k = 0; k < 16; k++) {
        const value = this.levels[this.nodes.get(keyOf(i + (k & 3) - 1, j + (k >> 2) - 1)) ?? -1];
        level += value * across[k & 3] * up[k >> 2];
        slopeX += value * acrossSlope[k & 3] * up[k >> 2];
        slopeY += value * across[k & 3] * upSlope[k >> 2];
      }
      const factor = level / (slopeX * slopeX + slopeY * slopeY);
      [x, y] = [x - factor * slopeX, y - factor * slopeY];
    }
    // Where two fronts meet the gradient vanishes, and the iteration runs off.
    return Math.hypot(x - start[0], y - start[1]) < 0.5 ? [origin[0] + x * cell, origin[1] + y * cell] : point;
  }
}
