import { minimiseLbfgs, SingularMatrixError } from "@fissura/linalg";
import { hasPotential } from "@fissura/materials";
import { TangentSystem } from "../assembly/tangent-system";
import type { Failure, NewtonOptions } from "../driver/newton";
import type { Evaluation } from "../driver/problem";
import { combine, dot, norm } from "../driver/vectors";
import { Applied } from "./applied";
import { SolidProblem, type SolidState } from "./solid-problem";
import type { Discretisation } from "./term";
import { extrapolate, type Trend, trendAfter } from "./trend";

/** The trial state whose tangent stands factored, and is positive definite. */
type Factored = { readonly start: SolidState; readonly loadFactor: number; readonly displacement: Float64Array };

type InelasticState = SolidState & { readonly trend?: Trend; readonly factored?: Factored };

/** For each iteration that Newton's method would get. */
const LBFGS_ITERATIONS = 50;
/** With this many unknowns a factored tangent costs several residuals. */
const LARGE_SOLID = 1500;
const LARGE_PLANE = 50_000;
/**
 * An old tangent serves for as long as two iterations cut the residual to this share, or promise the end in
 * `SPARE_ITERATIONS` more, which cost less than a new one.
 */
const GAIN = 0.1;
const SPARE_ITERATIONS = 8;
/** It gets this many in any case, about half the cost of a new one, since the residual may rise while the energy falls. */
const LEAST_ITERATIONS = 5;
/** How often a descent starts again on a new tangent, before Newton's method takes over. */
const MOST_ROUNDS = 8;

/**
 * A solid whose unknowns never change. A step starts from the extrapolation of those before, since the tangent of a
 * committed state is elastic and says little of the flow to come.
 *
 * Where the laws have an incremental energy, L-BFGS can minimise it (Mosler, 2010, (29)), with the last factored tangent
 * as its first guess of the Hessian. With `minimise` that is all. Otherwise a large model of cheap laws does so too, and
 * factors again whenever the descent slows. That spares most factorisations; what it cannot solve is left to Newton's method.
 */
export class InelasticProblem<Kind extends Discretisation = Discretisation> extends SolidProblem<Kind> {
  private trend?: Trend;
  private factored?: Factored;
  private readonly tangentSystem: TangentSystem;
  private readonly applied: Applied;
  /** Whether steps begin with L-BFGS. */
  private readonly descends: boolean;
  private trialFactor = 0;
  private unstable = false;
  /** The evaluation at which a descent ended, which the driver is about to ask for again. */
  private reached?: Evaluation;
  /** The trials of a step share their histories, which are by far their largest arrays. */
  private trialHistories?: readonly Float64Array[];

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
    const { trend, factored, ...solid } = saved ?? {};
    super(discretisation, saved && (solid as SolidState), system);
    this.tangentSystem = system;
    this.applied = new Applied(discretisation);
    const cheap = model.materials.every(
      (law) => hasPotential(law) && (law.lazyTangent || law.initialState.length === 0),
    );
    const large = this.solution.length >= (body.dimension === 3 ? LARGE_SOLID : LARGE_PLANE);
    this.descends = minimise || (cheap && discretisation.terms.length === 0 && large);
    this.trend = trend;
    this.factored = factored;
    if (!factored) return;
    // A resumed run needs the same factors to give the same numbers.
    const earlier = new SolidProblem(discretisation, factored.start, system);
    earlier.solution.set(factored.displacement);
    earlier.evaluate(factored.loadFactor);
    earlier.factor(false);
  }

  override save(): InelasticState {
    return { ...super.save(), trend: this.trend, factored: this.factored };
  }

  override commit(): void {
    const { loadFactor, displacement } = this.start();
    super.commit();
    this.trialHistories = undefined;
    this.trend = trendAfter(this.trend, this.trialFactor - loadFactor, combine(this.solution, -1, displacement));
  }

  override rollback(): void {
    super.rollback();
    this.factored = this.reached = undefined;
  }

  override evaluate(loadFactor: number): Evaluation | undefined {
    const { reached } = this;
    this.reached = undefined;
    this.trialFactor = loadFactor;
    return reached ?? super.evaluate(loadFactor);
  }

  override factor(stabilised: boolean): boolean {
    this.factored = undefined;
    const unstable = super.factor(stabilised);
    if (!stabilised) this.unstable = unstable;
    if (!unstable && this.descends) {
      this.factored = { start: this.start(), loadFactor: this.trialFactor, displacement: this.solution.slice() };
    }
    return unstable;
  }

  /**
   * Whether the committed state is a saddle, as a straight column is beyond its buckling load. The last factored tangent
   * tells. A descent keeps old tangents, so `atEnd`, when no step follows, factors that of the state itself.
   */
  isUnstable(atEnd: boolean): boolean {
    if (this.unstable || !atEnd || !this.descends) return this.unstable;
    try {
      return this.evaluate(this.start().loadFactor) !== undefined && this.factor(false);
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      return true;
    }
  }

  approach(target: number, options: NewtonOptions): boolean | Failure {
    const { committed, solution, minimise } = this;
    const { loadFactor } = this.start();
    const step = extrapolate(this.trend, target - loadFactor);
    if (step) combine(committed, 1, step, solution);
    if (!this.descends) return step !== undefined;
    try {
      if (minimise || !step || !this.factored) {
        if (!this.evaluate(step ? target : loadFactor))
          return { cause: `a cell turns inside out near ${this.locate()}` };
        this.factor(false);
      }
      if (!step) combine(committed, target - loadFactor, this.loadResponse(), solution);
      if (minimise)
        return this.descend(target, options) || { cause: `the energy reaches no minimum near ${this.locate()}` };
      for (let round = 0; this.factored && round < MOST_ROUNDS; round++) {
        if (this.descend(target, options, true) || !this.reached) break;
        this.factor(false);
      }
      return true;
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      return { cause: `the structure has no stiffness against some motion near ${this.locate(error.unknown)}` };
    }
  }

  protected override blankHistories(start: SolidState): readonly Float64Array[] {
    for (const history of this.trialHistories ?? []) history.fill(0);
    this.trialHistories ??= super.blankHistories(start);
    return this.trialHistories;
  }

  private start(): SolidState {
    return super.save();
  }

  /** Returns whether the forces have come into balance. If `impatient`, it gives up once it slows. */
  private descend(loadFactor: number, options: NewtonOptions, impatient = false): boolean {
    const { loads } = this.applied.at(loadFactor);
    const history: number[] = [];
    let imbalance = Number.POSITIVE_INFINITY;
    let last: { readonly displacement: Float64Array; readonly evaluation?: Evaluation } | undefined;
    const { point } = minimiseLbfgs(
      (displacement, gradient) => {
        this.solution.set(displacement);
        const evaluation = this.evaluate(loadFactor);
        last = { displacement, evaluation };
        if (!evaluation) return Number.NaN;
        gradient.set(evaluation.residual);
        imbalance = norm(gradient) / (Math.max(options.forceScale, evaluation.forceScale) || 1);
        return evaluation.storedEnergy + evaluation.dissipation - dot(loads, this.solution);
      },
      this.solution,
      {
        tolerance: 0,
        mostIterations: LBFGS_ITERATIONS * options.mostIterations,
        memory: 30,
        // Finite-strain energies are differences of numbers of the size of the moduli, and so lose many digits.
        noise: { relative: 1e-7 },
        precondition: this.factored && ((forces) => this.tangentSystem.solve(forces)),
        accept() {
          history.unshift(imbalance);
          const gain = imbalance / history[2];
          const slow = gain > GAIN && gain ** (SPARE_ITERATIONS / 2) * imbalance > options.tolerance;
          return imbalance <= options.tolerance || (impatient && slow && history.length > LEAST_ITERATIONS);
        },
      },
    );
    if (point !== last?.displacement) {
      this.solution.set(point);
      return false;
    }
    this.reached = last.evaluation;
    return history[0] <= options.tolerance;
  }
}
