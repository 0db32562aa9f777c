import type { SparseMatrix } from "@fissura/linalg";
import type { Bond, Bonding } from "../space/bonds";
import type { GrainSpace } from "../space/grain-space";

/** A linear problem but for the damage. */
export interface BondedProblem {
  readonly space: GrainSpace;
  readonly bonding: Bonding;
  readonly load: Float64Array;
  /** k */
  readonly stiffness: number;
  /** Weights on the displacements, whose sums are wanted from every solution. */
  readonly probes: readonly Float64Array[];
}

/** The equilibrium under the reference load. */
export interface BondedSolution {
  /** ζ at each multiplier. It is the traction wherever there is no damage. */
  readonly effective: Float64Array;
  readonly probed: readonly number[];
  displacement(): Float64Array;
}

export interface BondedSolver {
  /** `damage` has χd for each normal multiplier, d for each tangential one, and 0 for those of supports. */
  solve(damage: Float64Array): BondedSolution;
}

/**
 * Every bond has this compliance, in units of a cell's. It is felt only by multipliers that repeat one another,
 * as where many short interfaces crowd into one cell.
 */
const LEAST_COMPLIANCE = 1e-11;

export function leastCompliance({ cellSize, model }: GrainSpace, { run }: Bond): number {
  const modulus = model.materials.reduce((most, { young }) => Math.max(most, young), 0);
  return (LEAST_COMPLIANCE * (run[0].start === run[0].end ? 1 : cellSize)) / modulus;
}

/** A matrix to which each bond adds one block for each direction. Only the blocks whose damage is new are made again. */
export class BondBlocks {
  private readonly plain: Float64Array;
  private readonly damage: Float64Array;

  /** The multipliers' rows start at `offset`. */
  constructor(
    readonly matrix: SparseMatrix,
    private readonly bonding: Bonding,
    private readonly offset: number,
  ) {
    this.plain = matrix.values.slice();
    this.damage = new Float64Array(bonding.unknownCount).fill(-1);
  }

  update(damage: Float64Array, blockOf: (bond: Bond, damage: Float64Array) => Float64Array): void {
    const { rowStart, columns, values } = this.matrix;
    for (const bond of this.bonding.bonds) {
      const { count } = bond;
      for (let first = bond.first; first < bond.first + count * bond.directions.length; first += count) {
        let same = true;
        for (let k = first; same && k < first + count; k++) same = damage[k] === this.damage[k];
        if (same) continue;
        const block = blockOf(bond, damage.subarray(first, first + count));
        this.damage.set(damage.subarray(first, first + count), first);
        for (let j = 0; j < count; j++) {
          const at = columns.indexOf(this.offset + first, rowStart[this.offset + first + j]);
          for (let k = 0; k < count; k++)
            values[at + k] = this.plain[at + k] + (block[j * count + k] + block[k * count + j]) / 2;
        }
      }
    }
  }
}
