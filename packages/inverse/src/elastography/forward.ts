import { InputError, SolverError } from "@fissura/errors";
import {
  type Discretisation,
  followPath,
  type SolidModel,
  SolidProblem,
  Space,
  TangentSystem,
  type Term,
} from "@fissura/fe-core";
import { dot, SingularMatrixError } from "@fissura/linalg";
import { lameConstants } from "@fissura/materials";
import { cellCode } from "@fissura/mesh";
import { MixedTriangles } from "./mixed-triangles";

/** Of the residual, relative to the forces: where the tangent is factored for the adjoint, and where the solve ends. */
const NEAR = 1e-6;
const BALANCED = 1e-10;
/** Old factors serve for as long as a step cuts the residual to this share. */
const GAIN = 0.3;
const MOST_STEPS = 30;

/** The displacement of a body for a shear modulus in each cell. The bulk modulus keeps the materials' Poisson's ratio. */
export class Forward {
  readonly triangles: MixedTriangles;
  /** For each cell: its material's shear modulus, and K / μ. */
  readonly references: Float64Array;
  readonly bulkRatios: Float64Array;
  private moduli: Float64Array;
  private readonly discretisation: Discretisation;
  private readonly system: TangentSystem;
  /** In equilibrium with `moduli`, and with its tangent factored if `factored`. */
  private problem?: SolidProblem;
  private factored = false;

  /** @throws InputError unless the model is in plane strain, on tri6 */
  constructor(readonly model: SolidModel) {
    const { body, materials, cellMaterial } = model;
    if (model.kind !== "plane-strain" || body.cellCodes.some((code) => code !== cellCode("tri6")))
      throw new InputError("The mixed element is a tri6 in plane strain.", "Mesh with tri6.", { path: ["mesh"] });
    const laws = Array.from(cellMaterial, (material) => materials[material]);
    this.references = Float64Array.from(laws, (law) => lameConstants(law).mu);
    this.bulkRatios = Float64Array.from(laws, ({ poisson }) => (2 + 2 * poisson) / (3 - 6 * poisson));
    this.moduli = this.references;
    this.triangles = new MixedTriangles(body);
    const space = new Space(model, undefined, undefined, new Uint8Array(body.cellCount).fill(1));
    this.discretisation = { space, terms: [this.term()] };
    this.system = new TangentSystem(body);
  }

  /**
   * The result is valid until the next solve, which starts from it.
   * @throws SolverError if there is no equilibrium
   */
  solve(moduli: Float64Array): Float64Array {
    this.moduli = moduli;
    if (this.problem && this.follow(this.problem)) return this.problem.solution;
    this.problem = undefined;
    this.factored = false;
    const problem = new SolidProblem(this.discretisation, undefined, this.system);
    try {
      for (const _ of followPath(problem, { to: [1], steps: 1, tolerance: BALANCED }));
    } catch (error) {
      if (!(error instanceof SolverError)) throw error;
      throw new SolverError(
        error.message,
        "Check that the supports and loads are in the units of the mesh and the moduli.",
      );
    }
    this.problem = problem;
    return problem.solution;
  }

  /**
   * The derivative by each modulus of a function of the last displacement, from its derivative by that displacement.
   * With K z = ∂g/∂u it is -z · f / μ, since a cell's force f is in proportion to its modulus; (33) to (43).
   */
  pullBack(byDisplacement: Float64Array): Float64Array {
    const { problem, triangles, bulkRatios } = this;
    if (!problem) throw new Error("Solve first.");
    if (!this.factored) problem.factor(false);
    this.factored = true;
    const adjoint = this.system.solve(byDisplacement);
    const { unknowns, force } = triangles;
    return bulkRatios.map((ratio, cell) => {
      triangles.evaluate(cell, problem.solution, 1, ratio);
      let sum = 0;
      for (let k = 0; k < 12; k++) sum -= adjoint[unknowns[k]] * force[k];
      return this.model.thickness * sum;
    });
  }

  /** Goes from the last equilibrium to the new one on its factors, as far as they serve. Returns whether it got there. */
  private follow(problem: SolidProblem): boolean {
    this.factored = false;
    try {
      for (let [step, last] = [0, Number.POSITIVE_INFINITY]; step < MOST_STEPS; step++) {
        const evaluation = problem.evaluate(1);
        if (!evaluation) return false;
        const imbalance = Math.sqrt(dot(evaluation.residual, evaluation.residual)) / evaluation.forceScale;
        if (imbalance <= BALANCED) return true;
        if (imbalance > GAIN * last || (imbalance <= NEAR && !this.factored)) {
          if (problem.factor(false)) return false;
          this.factored = imbalance <= NEAR;
        }
        last = imbalance;
        const correction = problem.correction();
        for (let k = 0; k < correction.length; k++) problem.solution[k] += correction[k];
      }
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
    }
    return false;
  }

  private term(): Term {
    const { triangles, bulkRatios, model } = this;
    const { unknowns, force, stiffness } = triangles;
    let displacement: Float64Array = new Float64Array(0);
    const visit = (cell: number, withStiffness: boolean): boolean => {
      const shear = model.thickness * this.moduli[cell];
      return triangles.evaluate(cell, displacement, shear, bulkRatios[cell] * shear, withStiffness);
    };
    return {
      symmetric: true,
      createHistory: () => new Float64Array(0),
      evaluate(solution, _old, _new, sums) {
        displacement = solution;
        for (let cell = 0; cell < bulkRatios.length; cell++) {
          if (!visit(cell, false)) return false;
          sums.storedEnergy += triangles.energy;
          for (let k = 0; k < 12; k++) sums.force[unknowns[k]] += force[k];
        }
        return true;
      },
      addTangent(add) {
        for (let cell = 0; cell < bulkRatios.length; cell++) if (visit(cell, true)) add(unknowns, 12, stiffness);
      },
    };
  }
}
