import { minimiseLbfgs, SingularMatrixError } from "@fissura/linalg";
import { TangentSystem } from "../assembly/tangent-system";
import type { Failure, NewtonOptions } from "../driver/newton";
import { combine, dot, norm } from "../driver/vectors";
import { Applied } from "./applied";
import { SolidProblem, type SolidState } from "./solid-problem";
import type { Discretisation } from "./term";

/** The change of the load factor and of the displacement in the last step. */
type Trend = { readonly change: number; readonly step: Float64Array };

export type InelasticState = SolidState & { readonly trend?: Trend };

/** For each iteration that Newton's method would get. */
const LBFGS_ITERATIONS = 50;

/**
 * A solid whose unknowns never change. A step starts from the extrapolation of the one before, since the tangent of a
 * committed state is elastic and says little of the flow to come. With `minimise`, the step is then found by minimising
 * the incremental energy (Mosler, 2010, (29)), which needs laws that have one.
 */
export class InelasticProblem<Kind extends Discretisation = Discretisation> extends SolidProblem<Kind> {
  private trend?: Trend;
  private readonly tangentSystem: TangentSystem;

  constructor(
    discretisation: Kind,
    saved?: InelasticState,
    private readonly minimise = false,
  ) {
    const { body, model } = discretisation.space;
    const system = new TangentSystem(
      body,
      model.contacts?.map(({ nodes }) => nodes),
    );
    super(discretisation, saved, system);
    this.tangentSystem = system;
    this.trend = saved?.trend;
  }

  override save(): InelasticState {
    return { ...super.save(), trend: this.trend };
  }

  override commit(): void {
    const before = super.save();
    super.commit();
    const { loadFactor, displacement } = super.save();
    this.trend = { change: loadFactor - before.loadFactor, step: combine(displacement, -1, before.displacement) };
  }

  approach(target: number, options: NewtonOptions): boolean | Failure {
    const { trend, committed, solution } = this;
    const { loadFactor } = super.save();
    const ratio = trend ? (target - loadFactor) / trend.change : 0;
    const continues = trend !== undefined && ratio > 0 && Number.isFinite(ratio);
    if (continues) combine(committed, ratio, trend.step, solution);
    if (!this.minimise) return continues;
    try {
      if (!this.evaluate(continues ? target : loadFactor))
        return { cause: `a cell turns inside out near ${this.locate()}` };
      const unstable = this.factor(false);
      if (!continues) combine(committed, target - loadFactor, this.loadResponse(), solution);
      return (
        this.descend(target, options, !unstable) || { cause: `the energy reaches no minimum near ${this.locate()}` }
      );
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      return { cause: `the structure has no stiffness against some motion near ${this.locate(error.unknown)}` };
    }
  }

  /** L-BFGS. The step's one factorisation is its first guess of the Hessian, if that is positive definite. */
  private descend(loadFactor: number, options: NewtonOptions, definite: boolean): boolean {
    const { loads } = new Applied(this.discretisation).at(loadFactor);
    const first = this.evaluate(loadFactor);
    if (!first) return false;
    let balanced = false;
    const { point, converged } = minimiseLbfgs(
      (displacement, gradient) => {
        this.solution.set(displacement);
        const evaluation = this.evaluate(loadFactor);
        if (!evaluation) return Number.NaN;
        gradient.set(evaluation.residual);
        balanced = norm(gradient) <= options.tolerance * Math.max(options.forceScale, evaluation.forceScale);
        return evaluation.storedEnergy + evaluation.dissipation - dot(loads, this.solution);
      },
      this.solution,
      {
        tolerance: 0,
        mostIterations: LBFGS_ITERATIONS * options.mostIterations,
        memory: 30,
        // Finite-strain energies are differences of numbers of the size of the moduli, and so lose many digits.
        noise: 1e-7 * (first.storedEnergy + first.dissipation),
        precondition: definite ? (forces) => this.tangentSystem.solve(forces) : undefined,
        accept: () => balanced,
      },
    );
    this.solution.set(point);
    return converged;
  }
}
