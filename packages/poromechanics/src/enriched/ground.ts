import { Basis, overCell, Space } from "@fissura/fe-core";
import { DirectionalDamage } from "@fissura/materials";
import { type Body, CellSearch, cellCenter, cellSize, cornersOfCell, type Point } from "@fissura/mesh";
import type { Sampling } from "./points";
import type { Rock, RockMaterial } from "./rock";

/** The bell (1 − r²/l²)², from the square of r/l. */
export const bell = (squared: number): number => (squared < 1 ? (1 - squared) ** 2 : 0);

/** One material, in its own axes. */
export interface Stratum extends RockMaterial {
  readonly law: DirectionalDamage;
  /** The rows that take the strain (xx, yy, 2xy) to those axes. Their transpose takes the stress back. */
  readonly turn: Float64Array;
  /** Of the skeleton, under the in-situ state. */
  readonly initialStress: readonly number[];
  readonly initialStrain: readonly number[];
}

/** The squares of a cell's length and width, and the direction of its long axis. */
type Extent = Readonly<Record<"long" | "short" | "cosine" | "sine", number>>;

/** All of a rock that does not change as its cracks grow. */
export class Ground {
  readonly body: Body;
  readonly strata: readonly Stratum[];
  readonly centres: readonly Point[];
  /** Flags the nodes that carry pressure. */
  readonly isCorner: Uint8Array;
  /** A pressure is this times its unknown, which makes that a length and its equation a force. */
  readonly pressureScale: number;
  /** The points of cells that no crack cuts, by cell and by whether they are fine. */
  readonly samplings = new Map<number, Sampling>();
  readonly smallestCell: number;
  private readonly extents: Extent[] = [];
  private readonly areas: Float64Array;

  constructor(readonly rock: Rock) {
    const { body, kind, materials } = rock.solid;
    const { stress: [xx, yy, xy] = [0, 0, 0], pressure = 0 } = rock.inSitu ?? {};
    this.body = body;
    this.strata = rock.materials.map((material, index) => {
      const angle = ((material.damage?.angle ?? 0) * Math.PI) / 180;
      const [c, s] = [Math.cos(angle), Math.sin(angle)];
      const law = new DirectionalDamage(materials[index], kind === "plane-strain", material.damage);
      const carried = (material.pores?.biot ?? 0) * pressure;
      const initialStress = [
        c * c * xx + s * s * yy + 2 * c * s * xy + carried,
        s * s * xx + c * c * yy - 2 * c * s * xy + carried,
        c * s * (yy - xx) + (c * c - s * s) * xy,
      ];
      const turn = Float64Array.of(c * c, s * s, c * s, s * s, c * c, -c * s, -2 * c * s, 2 * c * s, c * c - s * s);
      return { ...material, law, turn, initialStress, initialStrain: law.intactStrain(initialStress) };
    });
    this.centres = Array.from(body.cellCodes, (_, cell) => cellCenter(body, cell));
    this.isCorner = new Uint8Array(body.nodeCount);
    for (let cell = 0; cell < body.cellCount; cell++)
      for (const node of cornersOfCell(body, cell)) this.isCorner[node] = 1;
    this.smallestCell = this.centres.reduce(
      (least, _, cell) => Math.min(least, cellSize(body, cell)),
      body.bounds.size,
    );
    this.pressureScale = 2 ** Math.round(Math.log2(materials[0].young / this.smallestCell));
    const basis = new Basis(new Space(rock.solid));
    this.areas = new Float64Array(body.cellCount);
    for (let cell = 0; cell < body.cellCount; cell++) {
      overCell(basis, cell, (volume) => {
        this.areas[cell] += volume / rock.solid.thickness;
      });
    }
  }

  stratumOf(cell: number): Stratum {
    return this.strata[this.rock.solid.cellMaterial[cell]];
  }

  /** The cells of the same material whose centres a point averages over, and their weights, which add up to 1. */
  reachOf(cell: number, point: Point): { cells: Int32Array; weights: Float64Array } {
    const { body, centres } = this;
    const length = this.stratumOf(cell).damage?.length ?? 0;
    const weightOf = (other: number): number =>
      bell(((centres[other][0] - point[0]) ** 2 + (centres[other][1] - point[1]) ** 2) / length ** 2);
    const near = CellSearch.of(body)
      .near(point, length)
      .filter((other) => this.stratumOf(other) === this.stratumOf(cell) && weightOf(other) > 0);
    if (near.length === 0) return { cells: Int32Array.of(cell), weights: Float64Array.of(1) };
    const weights = Float64Array.from(near, (other) => weightOf(other) * this.areaOf(other));
    const total = weights.reduce((a, b) => a + b);
    return { cells: Int32Array.from(near), weights: weights.map((weight) => weight / total) };
  }

  extentOf(cell: number): Extent {
    if (this.extents[cell]) return this.extents[cell];
    const corners = cornersOfCell(this.body, cell);
    const moment = (i: number, j: number): number =>
      corners.reduce(
        (sum, node) =>
          sum +
          (this.body.coordinates[2 * node + i] - this.centres[cell][i]) *
            (this.body.coordinates[2 * node + j] - this.centres[cell][j]),
        0,
      );
    // For a rectangle these sums are the squares of its sides; a triangle's are two thirds of those of the one it halves.
    const [xx, yy, xy] = [moment(0, 0), moment(1, 1), moment(0, 1)].map(
      (sum) => (corners.length === 3 ? 1.5 : 1) * sum,
    );
    const [radius, angle] = [Math.hypot((xx - yy) / 2, xy), Math.atan2(2 * xy, xx - yy) / 2];
    this.extents[cell] = {
      long: (xx + yy) / 2 + radius,
      short: (xx + yy) / 2 - radius,
      cosine: Math.cos(angle),
      sine: Math.sin(angle),
    };
    return this.extents[cell];
  }

  areaOf(cell: number): number {
    return this.areas[cell];
  }
}
