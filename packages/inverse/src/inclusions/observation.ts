import { Assembler } from "@fissura/fe-core";
import { dot, multiply, type SparseMatrix } from "@fissura/linalg";
import type { Misfit } from "../misfit/misfit";
import type { TwoPhaseBody } from "./two-phase-body";

/**
 * ½ ∫ |u − d|² as a quadratic form, ½ uᵀ W u − bᵀ u + constant, so that an iteration costs the same however many points
 * were measured. With data at the nodes, W is the lumped mass.
 */
export class Observation {
  readonly count: number;
  private readonly matrix: SparseMatrix;
  private readonly projected: Float64Array;
  /** ∫ |d|². */
  readonly squares: number;

  constructor({ body, width, unknownStart, cellArea }: TwoPhaseBody, misfit: Misfit) {
    const { axes, values } = misfit.measurements;
    const { weights, shapes, members } = misfit;
    this.count = values.length;
    this.squares = (new Set(axes).size * cellArea * body.cellCount) / weights.reduce((a, b) => a + b);
    this.projected = new Float64Array(width * body.nodeCount);
    const [unknowns, block] = [new Int32Array(3), new Float64Array(9)];
    const assembler = new Assembler(body);
    assembler.assemble(unknownStart, (cell, add) => {
      for (const index of members[cell]) {
        for (let a = 0; a < 3; a++) {
          const weight = this.squares * weights[index] * shapes[3 * index + a];
          unknowns[a] = width * body.cellNodes[3 * cell + a] + axes[index];
          this.projected[unknowns[a]] += weight * values[index];
          for (let b = 0; b < 3; b++) block[3 * a + b] = weight * shapes[3 * index + b];
        }
        add(unknowns, 3, block);
      }
    });
    this.matrix = assembler.matrix;
  }

  weigh(field: Float64Array): Float64Array {
    return multiply(this.matrix, field);
  }

  gradient(field: Float64Array): Float64Array {
    return this.weigh(field).map((value, k) => value - this.projected[k]);
  }

  /** ∫ |u − d|². */
  squaredError(field: Float64Array): number {
    return Math.max(0, dot(field, this.gradient(field)) - dot(field, this.projected) + this.squares);
  }
}
