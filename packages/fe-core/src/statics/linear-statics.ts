import { formatPoint, SolverError } from "@fissura/errors";
import { createDirectSolver, type LinearSolver, multiply, SingularMatrixError } from "@fissura/linalg";
import { nodePosition } from "@fissura/mesh";
import { Assembler } from "../assembly/assembler";
import { elasticityKernel } from "../assembly/elasticity";
import { loadVector } from "../boundary/loads";
import { type Constraints, constraintsOf } from "../boundary/supports";
import type { SolidModel } from "../model/solid-model";
import type { Space } from "../space/space";

/** A state of equilibrium. */
export interface Equilibrium {
  readonly space: Space;
  readonly constraints: Constraints;
  readonly displacement: Float64Array;
  /** The applied nodal forces. */
  readonly loads: Float64Array;
  /** Internal less applied forces: at a constrained unknown, the force of the support on the body. */
  readonly reactions: Float64Array;
  readonly storedEnergy: number;
}

/** Solves one linear elastic model again and again as its cracks change, redoing only what they touch. */
export class LinearStatics {
  private readonly assembler: Assembler;
  private readonly solver: LinearSolver = createDirectSolver("definite");
  private previousCells: readonly number[] = [];

  constructor(model: SolidModel) {
    this.assembler = new Assembler(model.body);
  }

  /** @throws SolverError if part of the body can move freely */
  solve(space: Space, loads: Float64Array = loadVector(space, space.model.loads, 1)): Equilibrium {
    const { assembler, solver } = this;
    const cells = [...space.regions.keys()];
    assembler.assemble(space.unknownStart, elasticityKernel(space), [...this.previousCells, ...cells]);
    this.previousCells = cells;
    const { matrix } = assembler;
    const constraints = constraintsOf(space);
    const values = matrix.values.slice();
    assembler.constrain(values, constraints.unknowns);
    try {
      solver.factor({ ...matrix, values }, assembler.layout);
    } catch (error) {
      throw error instanceof SingularMatrixError ? mechanismError(space, error.unknown) : error;
    }
    const prescribed = new Float64Array(space.unknownCount);
    const given = constraints.values(1);
    constraints.unknowns.forEach((unknown, index) => {
      prescribed[unknown] = given[index];
    });
    const unbalanced = given.some((value) => value !== 0) ? multiply(matrix, prescribed) : prescribed.slice();
    for (let k = 0; k < unbalanced.length; k++) unbalanced[k] = loads[k] - unbalanced[k];
    for (const unknown of constraints.unknowns) unbalanced[unknown] = 0;
    const displacement = solver.solve(unbalanced);
    for (const unknown of constraints.unknowns) displacement[unknown] = prescribed[unknown];
    const reactions = multiply(matrix, displacement);
    let work = 0;
    for (let k = 0; k < reactions.length; k++) {
      work += reactions[k] * displacement[k];
      reactions[k] -= loads[k];
    }
    return { space, constraints, displacement, loads, reactions, storedEnergy: work / 2 };
  }
}

export function mechanismError(space: Space, unknown: number): SolverError {
  const node = space.unknownStart.findLastIndex((start) => start <= unknown);
  return new SolverError(
    `The body has no stiffness against some motion near ${formatPoint(nodePosition(space.body, node))}.`,
    "Look for a part that hangs by one node or has come loose, and support it.",
  );
}
