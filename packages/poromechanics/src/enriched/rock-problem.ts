import { SolverError } from "@fissura/errors";
import { type Evaluation, SolidProblem, type SolidState, TangentSystem } from "@fissura/fe-core";
import { gmres } from "@fissura/linalg";
import type { FracturedRock } from "./fractured-rock";
import { TIPS } from "./readings";
import { SEGMENTS } from "./tip-term";

/** Displacement and pressure in one system. Newton's method gets the whole tangent, with the non-local part by GMRES. */
export class RockProblem extends SolidProblem<FracturedRock> {
  private readonly factored: TangentSystem;
  private stabilised = false;
  /** The rock at the last commit. */
  private settled: FracturedRock;

  constructor(rock: FracturedRock, saved?: SolidState) {
    const system = new TangentSystem(rock.space.body);
    super(rock, saved, system);
    this.factored = system;
    this.settled = rock;
  }

  override evaluate(loadFactor: number): Evaluation | undefined {
    const evaluation = super.evaluate(loadFactor);
    const { fluid, inSitu } = this.discretisation;
    return (
      evaluation && {
        ...evaluation,
        work:
          evaluation.work + (fluid ? fluid.work + this.discretisation.missedWork(this.committed, this.solution) : 0),
        forceScale: evaluation.forceScale + inSitu.forceScale + (fluid?.forceScale ?? 0),
      }
    );
  }

  override factor(stabilised: boolean): boolean {
    this.stabilised = stabilised;
    return super.factor(stabilised);
  }

  override correction(): Float64Array {
    return this.withGrowth(super.correction());
  }

  override loadResponse(): Float64Array {
    return this.withGrowth(super.loadResponse());
  }

  /** The pressures go on from where they were. */
  override adapt(): boolean {
    const [before, old] = [this.discretisation, this.solution];
    if (!super.adapt()) return false;
    const { pressure, space } = this.discretisation;
    for (const [node, count] of before.pressure.counts) {
      const from = before.pressure.unknownOf(before.space, node);
      this.solution.set(
        old.subarray(from, from + Math.min(count, pressure.counts.get(node) ?? 0)),
        pressure.unknownOf(space, node),
      );
    }
    const { settled } = this;
    this.discretisation.fluid?.recover({
      space: settled.space,
      pressure: settled.pressure,
      solution: this.save().displacement,
    });
    if (before.ground.strata.some(({ damage }) => damage)) this.findTies();
    return true;
  }

  leap(): number {
    return this.discretisation.tips.leapSince(this.histories[TIPS][SEGMENTS]);
  }

  override commit(): void {
    super.commit();
    this.settled = this.discretisation;
  }

  /** Cuts the state at the start of the step along the new segments, to find the forces that held them shut. */
  private findTies(): void {
    const { solution, committed, discretisation } = this;
    this.solution = committed.slice();
    const residual = super.evaluate(this.save().loadFactor)?.residual;
    this.solution = solution;
    if (!residual) return;
    // The carried displacement has no pressures: the fluid keeps those in its history.
    discretisation.fluid?.addStartingPressures(residual);
    discretisation.tips.cutLoose(this.settled.space, discretisation.space, committed, residual);
  }

  /** Solves (I + K⁻¹ N) x = K⁻¹ r, with K the factored tangent and N what the growth of damage adds. */
  private withGrowth(secant: Float64Array): Float64Array {
    const { skeleton } = this.discretisation;
    if (this.stabilised || !skeleton.damageGrows) return secant;
    const apply = (change: Float64Array): Float64Array =>
      this.factored.solve(skeleton.nonlocalForce(change)).map((value, k) => value + change[k]);
    try {
      return gmres(apply, secant, { tolerance: 1e-3, mostIterations: 60 }).solution;
    } catch (error) {
      if (error instanceof SolverError) return secant;
      throw error;
    }
  }
}
