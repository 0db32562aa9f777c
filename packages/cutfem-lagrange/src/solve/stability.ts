import {
  createDirectSolver,
  dominantEigenvalue,
  type LinearSolver,
  multiply,
  SingularMatrixError,
  type SparseMatrix,
} from "@fissura/linalg";
import type { GrainModel } from "../model";
import { type Bonding, bondGrains } from "../space/bonds";
import { GrainSpace } from "../space/grain-space";
import { linkMultipliers, nodalMultipliers } from "../space/multipliers";
import { addGrams } from "./saddle-solver";
import { Triplets } from "./triplets";

export interface Stability {
  /** Whether some multipliers repeat others. Then `infSup` is 0, and the rest is not computed. */
  readonly rankDeficient: boolean;
  /** β of Csati (2019), (3.56), in the broken H¹ norm. */
  readonly infSup: number;
  /** α of (3.55). */
  readonly coercivity?: number;
  /** Of the unscaled matrix (3.46), in the 2-norm. */
  readonly condition?: number;
}

function factored(bulk: SparseMatrix, { coupling, bonds }: Bonding): { matrix: SparseMatrix; solver: LinearSolver } {
  const triplets = new Triplets().addMatrix(bulk).addMatrix(coupling, bulk.rowCount);
  const matrix = addGrams(triplets, bonds, bulk.rowCount, 0).toMatrix(bulk.rowCount + coupling.rowCount);
  const solver = createDirectSolver("indefinite");
  solver.factor(matrix);
  return { matrix, solver };
}

/** The least eigenvalue in modulus of a saddle-point matrix against `norm`, which weighs the unknowns from `offset` on. */
function leastEigenvalue(solver: LinearSolver, size: number, norm: SparseMatrix, offset: number): number {
  const weigh = (vector: Float64Array): Float64Array => multiply(norm, vector);
  const invert = (vector: Float64Array): Float64Array => {
    const load = new Float64Array(size);
    load.set(weigh(vector), offset);
    return solver.solve(load).slice(offset, offset + norm.rowCount);
  };
  return 1 / Math.abs(dominantEigenvalue(invert, norm.rowCount, weigh));
}

/**
 * The numerical stability tests of the intact body. β² is the least eigenvalue of B S⁻¹ Bᵀ λ = β² h G λ, and α that of
 * Csati (2019), (3.68). With "nodal" multipliers nothing is linked, which shows what the links are for.
 */
export function stabilityOf(model: GrainModel, multipliers: "linked" | "nodal" = "linked"): Stability {
  const space = new GrainSpace(model);
  const bonding = bondGrains(space, multipliers === "linked" ? linkMultipliers : nodalMultipliers);
  const norm = space.innerProduct().matrix;
  const size = space.unknownCount + bonding.unknownCount;
  const gram = addGrams(new Triplets(), bonding.bonds, 0, space.cellSize).toMatrix(bonding.unknownCount);
  let infSup: number;
  try {
    infSup = Math.sqrt(leastEigenvalue(factored(norm, bonding).solver, size, gram, space.unknownCount));
  } catch (error) {
    if (error instanceof SingularMatrixError) return { rankDeficient: true, infSup: 0 };
    throw error;
  }
  const { matrix, solver } = factored(space.stiffness().matrix, bonding);
  const condition = Math.abs(
    dominantEigenvalue((vector) => multiply(matrix, vector), size) *
      dominantEigenvalue((vector) => solver.solve(vector), size),
  );
  return { rankDeficient: false, infSup, coercivity: leastEigenvalue(solver, size, norm, 0), condition };
}
