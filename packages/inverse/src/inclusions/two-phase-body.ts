import { constraintsOf, loadVector, type SolidModel, Space, TangentSystem } from "@fissura/fe-core";
import type { Grid } from "@fissura/levelset";
import type { Body } from "@fissura/mesh";
import type { Equation } from "./phases";
import { gridOf, insideShares } from "./shapes";

/**
 * A rectangle of linear triangles in two phases, K u = F. A cut cell mixes their coefficients by area, which is the
 * exact integral. The model's own materials are not used.
 */
export class TwoPhaseBody {
  readonly body: Body;
  readonly grid: Grid;
  /** The unknowns of a node, which is also the number of coefficients of a phase. */
  readonly width: 1 | 2;
  readonly unknownStart: Int32Array;
  readonly cellArea: number;
  /** The area that each node stands for. */
  readonly lumped: Float64Array;
  readonly load: Float64Array;
  readonly prescribed: Float64Array;
  /** Whether no load acts, so that a common factor on all coefficients changes nothing. */
  readonly onlyRatios: boolean;
  /** The inclusion's share of each cell. */
  shares: Float64Array;
  private readonly fixed: Int32Array;
  /** Of the three shape functions of each cell. */
  private readonly slopes: Float64Array;
  private readonly system: TangentSystem;

  constructor(
    model: SolidModel,
    readonly equation: Equation,
  ) {
    const { body } = model;
    const width = equation === "poisson" ? 1 : 2;
    this.body = body;
    this.width = width;
    this.grid = gridOf(body);
    this.cellArea = (this.grid.spacing[0] * this.grid.spacing[1]) / 2;
    this.unknownStart = new Int32Array(body.nodeCount + 1).map((_, node) => width * node);
    this.lumped = new Float64Array(body.nodeCount);
    for (const node of body.cellNodes) this.lumped[node] += this.cellArea / 3;
    const space = new Space(model);
    const constraints = constraintsOf(space);
    const isKept = (_: number, k: number): boolean => constraints.axes[k] < width;
    this.fixed = constraints.unknowns.filter(isKept).map((unknown) => (unknown * width) / 2);
    this.prescribed = constraints.values(1).filter(isKept);
    this.load = loadVector(space, model.loads, 1).filter((_, unknown) => unknown % 2 < width);
    const free = this.load.slice();
    for (const unknown of this.fixed) free[unknown] = 0;
    this.onlyRatios = !free.some(Boolean);
    this.shares = new Float64Array(body.cellCount);
    this.slopes = new Float64Array(6 * body.cellCount).map((_, k) => {
      const corner = k >> 1;
      const across = (shift: number): number =>
        body.coordinates[2 * body.cellNodes[corner - (corner % 3) + ((corner + shift) % 3)] + 1 - (k % 2)];
      return ((k % 2 === 0 ? 1 : -1) * (across(1) - across(2))) / (2 * this.cellArea);
    });
    this.system = new TangentSystem(body);
    this.system.useUnknowns(this.unknownStart);
  }

  /** Assembles and factors K. */
  use(levels: Float64Array, coefficients: Float64Array): void {
    const { body, width, slopes, cellArea } = this;
    const shares = insideShares(body, levels);
    this.shares = shares;
    const count = 3 * width;
    const [unknowns, block] = [new Int32Array(count), new Float64Array(count * count)];
    this.system.factor("definite", this.fixed, (add) => {
      for (let cell = 0; cell < body.cellCount; cell++) {
        const share = shares[cell];
        const mu = cellArea * (share * coefficients[0] + (1 - share) * coefficients[width]);
        const lambda = cellArea * (share * coefficients[width - 1] + (1 - share) * coefficients[2 * width - 1]);
        for (let a = 0; a < 3; a++) {
          const [ax, ay] = [slopes[6 * cell + 2 * a], slopes[6 * cell + 2 * a + 1]];
          for (let k = 0; k < width; k++) unknowns[width * a + k] = width * body.cellNodes[3 * cell + a] + k;
          for (let b = 0; b < 3; b++) {
            const bx = slopes[6 * cell + 2 * b];
            const by = slopes[6 * cell + 2 * b + 1];
            const laplacian = mu * (ax * bx + ay * by);
            if (width === 1) block[3 * a + b] = laplacian;
            else {
              block[12 * a + 2 * b] = laplacian + (mu + lambda) * ax * bx;
              block[12 * a + 2 * b + 1] = lambda * ax * by + mu * ay * bx;
              block[12 * a + 2 * b + 6] = lambda * ay * bx + mu * ax * by;
              block[12 * a + 2 * b + 7] = laplacian + (mu + lambda) * ay * by;
            }
          }
        }
        add(unknowns, count, block);
      }
    });
  }

  /** The field under the supports and loads. */
  forward(): Float64Array {
    return this.system.solve(this.load, this.prescribed);
  }

  /** The uniform field that has, in each component, the mean of the prescribed values. */
  datum(): Float64Array {
    const { width, fixed, prescribed } = this;
    const means = [0, 1].map((axis) => {
      const values = prescribed.filter((_, k) => fixed[k] % width === axis);
      return values.reduce((a, b) => a + b, 0) / (values.length || 1);
    });
    return this.load.map((_, unknown) => means[unknown % width]);
  }

  /** K⁻¹ times forces, with the supports at rest. */
  respond(forces: Float64Array): Float64Array {
    return this.system.solve(forces);
  }

  /** The lumped mass times a field. */
  weigh(field: Float64Array): Float64Array {
    return field.map((value, unknown) => value * this.lumped[unknown >> (this.width - 1)]);
  }

  /** In each cell, the gradient of each component: 2 × `width` numbers. */
  gradients(field: Float64Array): Float64Array {
    const { body, width, slopes } = this;
    const gradients = new Float64Array(2 * width * body.cellCount);
    for (let cell = 0; cell < body.cellCount; cell++) {
      for (let corner = 3 * cell; corner < 3 * cell + 3; corner++) {
        for (let k = 0; k < width; k++) {
          const value = field[width * body.cellNodes[corner] + k];
          gradients[2 * (width * cell + k)] += value * slopes[2 * corner];
          gradients[2 * (width * cell + k) + 1] += value * slopes[2 * corner + 1];
        }
      }
    }
    return gradients;
  }

  /** In each cell, the flux or stress for a unit of one coefficient: ∇u, or 2ε for the first and tr ε I for the second. */
  unitStress(gradients: Float64Array, kind: number): Float64Array {
    if (this.width === 1) return gradients;
    const stress = new Float64Array(gradients.length);
    for (let at = 0; at < stress.length; at += 4) {
      if (kind === 1) stress[at] = stress[at + 3] = gradients[at] + gradients[at + 3];
      else {
        stress[at] = 2 * gradients[at];
        stress[at + 1] = stress[at + 2] = gradients[at + 1] + gradients[at + 2];
        stress[at + 3] = 2 * gradients[at + 3];
      }
    }
    return stress;
  }

  /** The area of a cell that is inclusion (phase 0) or matrix (phase 1). */
  areaOf(cell: number, phase: number): number {
    return this.cellArea * (phase === 0 ? this.shares[cell] : 1 - this.shares[cell]);
  }

  /** The nodal forces of a stress that acts in one phase. */
  forcesOf(stress: Float64Array, phase: number): Float64Array {
    const { body, width, slopes } = this;
    const forces = new Float64Array(this.load.length);
    for (let cell = 0; cell < body.cellCount; cell++) {
      const area = this.areaOf(cell, phase);
      for (let corner = 3 * cell; corner < 3 * cell + 3; corner++) {
        for (let k = 0, at = 2 * width * cell; k < width; k++, at += 2) {
          forces[width * body.cellNodes[corner] + k] +=
            area * (stress[at] * slopes[2 * corner] + stress[at + 1] * slopes[2 * corner + 1]);
        }
      }
    }
    return forces;
  }

  /** The mean over the cells round each node of `count` numbers a cell. */
  atNodes(values: Float64Array, count: number = 1): Float64Array {
    const { body, lumped, cellArea } = this;
    const nodal = new Float64Array(count * body.nodeCount);
    for (let cell = 0; cell < body.cellCount; cell++) {
      for (let corner = 3 * cell; corner < 3 * cell + 3; corner++) {
        const node = body.cellNodes[corner];
        const weight = cellArea / 3 / lumped[node];
        for (let k = 0; k < count; k++) nodal[count * node + k] += weight * values[count * cell + k];
      }
    }
    return nodal;
  }
}
