import { SolverError } from "@fissura/errors";
import { SingularMatrixError } from "@fissura/linalg";
import { isLinear } from "../assembly/elasticity";
import { TangentSystem } from "../assembly/tangent-system";
import { loadVector } from "../boundary/loads";
import { type Constraints, constraintsOf } from "../boundary/supports";
import { dot } from "../driver/vectors";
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

/**
 * Solves a linear elastic model. Given a system that has served the same model, it redoes only what the cracks touch.
 * @throws SolverError if part of the body can move freely
 */
export function solveLinear(
  space: Space,
  loads: Float64Array = loadVector(space, space.model.loads, 1),
  system: TangentSystem = new TangentSystem(space.body),
): Equilibrium {
  if (!space.model.materials.every((_, material) => isLinear(space.model, material)))
    throw new Error("solveLinear needs linear materials.");
  const constraints = constraintsOf(space);
  system.use(space);
  try {
    system.factor("definite", constraints.unknowns);
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
    throw new SolverError(
      `The body has no stiffness against some motion near ${space.describe(error.unknown)}.`,
      "Look for a part that hangs by one node or has come loose, and support it.",
    );
  }
  const displacement = system.solve(loads, constraints.values(1));
  const reactions = new Float64Array(loads.length);
  let work = dot(loads, displacement);
  system.heldForces(displacement).forEach((force, index) => {
    const unknown = constraints.unknowns[index];
    reactions[unknown] = force - loads[unknown];
    work += reactions[unknown] * displacement[unknown];
  });
  // Clapeyron's theorem.
  return { space, constraints, displacement, loads, reactions, storedEnergy: work / 2 };
}
