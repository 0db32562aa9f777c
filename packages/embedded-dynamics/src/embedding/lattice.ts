import { InputError } from "@fissura/errors";
import type { Grid } from "@fissura/levelset";
import {
  type Body,
  boxMesh,
  cellShape,
  cornersOfCell,
  createBody,
  nodePosition,
  rectangleMesh,
  simplexMeasure,
} from "@fissura/mesh";

export interface LatticeOptions {
  readonly size: readonly number[];
  readonly cells: readonly number[];
  readonly origin?: readonly number[];
}

/** A level below this share of the spacing counts as zero. */
export const ON_SURFACE = 1e-4;

/** A regular grid, each block of which is two triangles or six tetrahedra. */
export class Lattice {
  /** Its sides are the usual groups. */
  readonly body: Body;
  readonly grid: Grid;
  readonly dimension: 2 | 3;
  /** The corners of a cell. */
  readonly corners: number;
  /** h, the least spacing. */
  readonly spacing: number;
  readonly cellVolume: number;
  /** Cell `c` is a translate of cell `c % kinds`. */
  readonly kinds: number;
  /** For each kind, the gradients of its shape functions, three numbers apiece even in 2D. */
  readonly slopes: Float64Array[];
  /** The corners of each side of a cell. */
  readonly sides: readonly (readonly number[])[];

  /** @throws InputError on bad options */
  constructor(options: LatticeOptions) {
    const body = createBody(options.size.length === 2 ? rectangleMesh(options) : boxMesh(options));
    const spacing = options.size.map((length, axis) => length / options.cells[axis]);
    if (Math.max(...spacing) > 2 * Math.min(...spacing)) {
      throw new InputError("The blocks of the grid are more than twice as long as wide.", "Make them nearly square.", {
        path: ["cells"],
      });
    }
    this.body = body;
    this.grid = { shape: options.cells.map((count) => count + 1), spacing, origin: body.bounds.min };
    this.dimension = body.dimension;
    this.corners = body.dimension + 1;
    this.spacing = Math.min(...spacing);
    this.kinds = body.dimension === 2 ? 2 : 6;
    this.cellVolume = spacing.reduce((a, b) => a * b) / this.kinds;
    this.sides = cellShape(body, 0).facets;
    this.slopes = Array.from({ length: this.kinds }, (_, cell) => {
      const points = cornersOfCell(body, cell).map((node) => nodePosition(body, node));
      // Cramer's rule: an axis gives way to the values of the function.
      return new Float64Array(3 * this.corners).map((_, k) =>
        k % 3 < body.dimension
          ? simplexMeasure(points.map((point, a) => point.with(k % 3, Number(a === Math.floor(k / 3))))) /
            this.cellVolume
          : 0,
      );
    });
  }

  /** A nodal field at the corners of a cell. */
  atCorners(values: Float64Array, cell: number): number[] {
    const found: number[] = [];
    for (let k = this.corners * cell; k < this.corners * (cell + 1); k++) found.push(values[this.body.cellNodes[k]]);
    return found;
  }

  /** At how many corners of a cell a level set is negative. */
  countInside(levels: Float64Array, cell: number): number {
    let count = 0;
    for (let k = this.corners * cell; k < this.corners * (cell + 1); k++)
      if (levels[this.body.cellNodes[k]] < 0) count++;
    return count;
  }

  /** Moves a level that is nearly zero to the outside, so that no cut passes through a node. */
  offZero(level: number): number {
    return Math.abs(level) < ON_SURFACE * this.spacing ? ON_SURFACE * this.spacing : level;
  }
}
