import type { AddBlock } from "../assembly/assembler";
import { TangentSystem } from "../assembly/tangent-system";
import { ContactTerm } from "../contact/contact-term";
import type { Evaluation, Problem } from "../driver/problem";
import { combine, dot, norm } from "../driver/vectors";
import { type Inertia, InertiaTerm } from "../dynamics/inertia-term";
import { transferDisplacement } from "../space/transfer";
import type { Equilibrium } from "../statics/linear-statics";
import { Applied } from "./applied";
import { BulkTerm } from "./bulk-term";
import type { Discretisation, Term, TermSums } from "./term";

/** The committed state of a solid, as plain data. */
export type SolidState = {
  readonly loadFactor: number;
  readonly displacement: Float64Array;
  /** The internal forces, which balance those of loads and supports. */
  readonly force: Float64Array;
  readonly histories: readonly Float64Array[];
};

/** A discretisation with all that is derived from it, and the committed state carried over to it. */
interface Stage<Kind> {
  readonly discretisation: Kind;
  readonly terms: readonly [BulkTerm, ...Term[]];
  readonly applied: Applied;
  readonly start: SolidState;
}

/** Equilibrium of a solid, static or with inertia, whose method may add terms and unknowns between solves. */
export class SolidProblem<Kind extends Discretisation = Discretisation> implements Problem {
  solution: Float64Array;
  timeStep?: number;
  private stage: Stage<Kind>;
  private committedStage: Stage<Kind>;
  private trial: SolidState;
  private residual: Float64Array = new Float64Array(0);
  private storedEnergy = 0;

  /** `system` may be one that has served the same model before, so that its work is reused. */
  constructor(
    discretisation: Kind,
    saved?: SolidState,
    private readonly system: TangentSystem = new TangentSystem(
      discretisation.space.body,
      discretisation.space.model.contacts?.map(({ nodes }) => nodes),
    ),
    private readonly inertia?: Inertia,
  ) {
    const zeros = new Float64Array(discretisation.space.unknownCount);
    this.stage = stageOf(
      discretisation,
      inertia,
      (terms) =>
        saved ?? {
          loadFactor: 0,
          displacement: zeros,
          force: zeros,
          histories: terms.map((term) => term.createHistory()),
        },
    );
    this.committedStage = this.stage;
    this.trial = this.stage.start;
    this.solution = this.trial.displacement.slice();
  }

  get discretisation(): Kind {
    return this.stage.discretisation;
  }

  get hasOnset(): boolean {
    return this.discretisation.onset !== undefined;
  }

  get awaitsOnset(): boolean | undefined {
    return this.discretisation.awaitsOnset;
  }

  get longestStep(): (() => number) | undefined {
    const { discretisation, histories } = this;
    return discretisation.longestStep && (() => discretisation.longestStep?.(histories) ?? Number.POSITIVE_INFINITY);
  }

  get committed(): Float64Array {
    return this.stage.start.displacement;
  }

  /** The committed histories of the discretisation's terms. */
  get histories(): readonly Float64Array[] {
    return this.methodHistories(this.committedStage.start);
  }

  /** The committed state. With the discretisation, it restores the problem. */
  save(): SolidState {
    return this.committedStage.start;
  }

  /** The committed state, for monitors and pictures. */
  equilibrium(): Equilibrium {
    const { discretisation, applied, start } = this.committedStage;
    const { loads } = applied.at(start.loadFactor);
    const reactions = combine(start.force, -1, loads);
    return {
      space: discretisation.space,
      constraints: applied.constraints,
      displacement: start.displacement,
      loads,
      reactions,
      storedEnergy: this.storedEnergy,
    };
  }

  evaluate(loadFactor: number): Evaluation | undefined {
    const { solution, system } = this;
    const { discretisation, terms, applied, start } = this.stage;
    const { unknowns: fixed } = applied.constraints;
    const { loads, prescribed } = applied.at(loadFactor);
    for (let k = 0; k < fixed.length; k++) solution[fixed[k]] = prescribed[k];
    system.use(discretisation.space);
    const force = system.linearForce(solution);
    const sums: TermSums = {
      force,
      dissipationGradient: new Float64Array(force.length),
      storedEnergy: dot(force, solution) / 2,
      dissipation: 0,
      timeStep: this.timeStep,
    };
    const histories = this.blankHistories(start);
    if (!terms.every((term, index) => term.evaluate(solution, start.histories[index], histories[index], sums)))
      return undefined;
    const residual = combine(force, -1, loads);
    let carried = 0;
    for (let k = 0; k < fixed.length; k++) {
      carried += residual[fixed[k]] * applied.motion[k];
      residual[fixed[k]] = 0;
    }
    this.residual = residual;
    this.storedEnergy = sums.storedEnergy;
    this.trial = { loadFactor, displacement: solution, force, histories };
    return {
      residual,
      innerImbalance: sums.innerImbalance,
      forceScale: norm(force) + norm(loads),
      storedEnergy: sums.storedEnergy,
      kineticEnergy: sums.kineticEnergy,
      dissipation: sums.dissipation,
      dissipationGradient: sums.dissipationGradient,
      work: dot(combine(force, 1, start.force), combine(solution, -1, start.displacement)) / 2,
      load: applied.motion.some((value) => value !== 0) ? carried : loadFactor,
    };
  }

  factor(stabilised: boolean): boolean {
    const { terms, applied } = this.stage;
    const kind = terms.every((term) => term.symmetric) ? "indefinite" : "unsymmetric";
    return this.system.factor(kind, applied.constraints.unknowns, (add) => this.addTangent(add, stabilised));
  }

  correction(): Float64Array {
    return this.system.solve(this.residual.map((value) => -value));
  }

  loadResponse(): Float64Array {
    const { loads, prescribed } = this.stage.applied.rate(this.trial.loadFactor);
    return this.system.solve(loads, prescribed);
  }

  adapt(): boolean {
    const { discretisation, terms: oldTerms, start, applied } = this.stage;
    const next = discretisation.adapt?.(this.solution, this.methodHistories(this.trial)) as Kind | undefined;
    if (!next) return false;
    const transfer = transferDisplacement(discretisation.space, next.space);
    this.stage = stageOf(next, this.inertia, (terms, nextApplied) => ({
      loadFactor: start.loadFactor,
      displacement: transfer(start.displacement),
      force: carriedForces(start, applied, nextApplied),
      histories: terms.map((term, index) =>
        term.createHistory({ term: oldTerms[index], history: start.histories[index] }),
      ),
    }));
    this.solution = transfer(this.solution);
    return true;
  }

  onset(): number {
    return this.discretisation.onset?.(this.solution, this.methodHistories(this.trial)) ?? 0;
  }

  commit(): void {
    this.stage.terms[0].complete(this.trial.histories[0]);
    this.stage = { ...this.stage, start: { ...this.trial, displacement: this.solution.slice() } };
    this.committedStage = this.stage;
  }

  rollback(): void {
    this.stage = this.committedStage;
    this.trial = this.stage.start;
    this.solution = this.committed.slice();
  }

  locate(unknown?: number): string {
    const { residual } = this;
    const worst =
      unknown ?? residual.reduce((best, value, k) => (Math.abs(value) > Math.abs(residual[best]) ? k : best), 0);
    return this.discretisation.space.describe(Math.min(worst, this.solution.length - 1));
  }

  /** The blocks of the last evaluation's tangent, beyond those of the linear cells. */
  protected addTangent(add: AddBlock, stabilised: boolean): void {
    for (const term of this.stage.terms) term.addTangent(add, stabilised);
  }

  /** Zeros for the terms to write a trial state over. */
  protected blankHistories({ histories }: SolidState): readonly Float64Array[] {
    return histories.map((history) => new Float64Array(history.length));
  }

  private methodHistories({ histories }: SolidState): readonly Float64Array[] {
    return histories.slice(1, 1 + this.discretisation.terms.length);
  }
}

function stageOf<Kind extends Discretisation>(
  discretisation: Kind,
  inertia: Inertia | undefined,
  startOf: (terms: readonly Term[], applied: Applied) => SolidState,
): Stage<Kind> {
  const terms: [BulkTerm, ...Term[]] = [new BulkTerm(discretisation.space), ...discretisation.terms];
  const applied = new Applied(discretisation);
  if (discretisation.space.model.contacts) terms.push(new ContactTerm(discretisation.space));
  if (inertia) terms.push(new InertiaTerm(discretisation.space, applied.constraints.unknowns, inertia));
  return { discretisation, terms, applied, start: startOf(terms, applied) };
}

/** The forces of loads and supports in a new numbering. Supported copies move alike, so the first takes the reaction. */
function carriedForces({ loadFactor, force }: SolidState, from: Applied, to: Applied): Float64Array {
  const { loads } = from.at(loadFactor);
  const keyOf = ({ constraints }: Applied, index: number): number =>
    4 * constraints.nodes[index] + constraints.axes[index] + 1;
  const reactions = new Map<number, number>();
  from.constraints.unknowns.forEach((unknown, index) => {
    reactions.set(keyOf(from, index), (reactions.get(keyOf(from, index)) ?? 0) + force[unknown] - loads[unknown]);
  });
  const carried = to.at(loadFactor).loads.slice();
  to.constraints.unknowns.forEach((unknown, index) => {
    carried[unknown] += reactions.get(keyOf(to, index)) ?? 0;
    reactions.delete(keyOf(to, index));
  });
  return carried;
}
