import { formatNumber, SolverError } from "@fissura/errors";
import { symmetricEigen } from "@fissura/linalg";
import type { AddBlock } from "../assembly/assembler";
import { elasticityKernel } from "../assembly/elasticity";
import type { Evaluation } from "../driver/problem";
import { Applied } from "../nonlinear/applied";
import { SolidProblem, type SolidState } from "../nonlinear/solid-problem";
import type { Discretisation } from "../nonlinear/term";
import { massBlocks } from "./mass";

export interface ExplicitOptions {
  /** One for each of the model's materials. */
  readonly densities: readonly number[];
  /** Multiplies every density. */
  readonly massScaling?: number;
  /** Each cell that would need a shorter step than this is made just heavy enough for it. */
  readonly timeStep?: number;
  /** The share of the cells' least critical step that is taken; 0.9 by default. */
  readonly safety?: number;
}

/** `velocity` is that of the last sub-step's middle, and `step` that sub-step's length. */
type Motion = { readonly velocity: Float64Array; readonly step: number; readonly scales: Float64Array };
type ExplicitState = SolidState & { readonly motion?: Motion };

/** The cracks are looked at after this many sub-steps, in which a wave crosses as many cells at most. */
const ADAPT_EVERY = 8;
const MOST_SUB_STEPS = 2e6;

/**
 * A solid that moves by central differences with a lumped mass (Bude 2015, (2.64) to (2.68)). Each step of the driver is
 * divided into sub-steps below 2 / ω, with ω the highest frequency of any one cell, which bounds that of the mesh.
 * Its unknowns must not change, and it takes no contacts.
 */
export class ExplicitProblem<Kind extends Discretisation = Discretisation> extends SolidProblem<Kind> {
  private readonly cells: ReturnType<typeof massBlocks>;
  private readonly applied: Applied;
  private readonly mass: Float64Array;
  private readonly buffers: Float64Array[][] = [];
  private motion: Motion;

  constructor(
    discretisation: Kind,
    private readonly options: ExplicitOptions,
    saved?: ExplicitState,
  ) {
    super(discretisation, saved);
    const { space } = discretisation;
    const { densities, massScaling = 1, timeStep = 0, safety = 0.9 } = options;
    this.applied = new Applied(discretisation);
    this.cells = massBlocks(space, densities, "lumped");
    this.mass = new Float64Array(space.unknownCount);
    const scaleOf = (critical: number): number => Math.max(massScaling, (timeStep / (safety * critical)) ** 2);
    this.motion = saved?.motion ?? { velocity: this.mass.slice(), step: 0, scales: this.criticalSteps().map(scaleOf) };
    this.cells.forEach(({ unknowns, values }, cell) => {
      for (const [k, unknown] of unknowns.entries())
        this.mass[unknown] += this.motion.scales[cell] * values[k * (unknowns.length + 1)];
    });
  }

  override get awaitsOnset(): boolean {
    return false;
  }

  /** The largest factor on any cell's density. */
  get massScaling(): number {
    return this.motion.scales.reduce((most, scale) => Math.max(most, scale));
  }

  /** The sub-step that the committed state allows. */
  stableStep(): number {
    const { scales } = this.motion;
    const steps = this.criticalSteps().map((step, cell) => step * Math.sqrt(scales[cell]));
    return (this.options.safety ?? 0.9) * steps.reduce((least, step) => Math.min(least, step));
  }

  override save(): ExplicitState {
    return { ...super.save(), motion: this.motion };
  }

  /** The sub-steps have adapted already. */
  override adapt(): boolean {
    return false;
  }

  /** @throws SolverError if the motion is unstable or impossible, or would take too many sub-steps */
  advance(target: number): Evaluation {
    const { timeStep: duration, mass } = this;
    if (duration === undefined) throw new Error('An explicit solid needs a loading with "times".');
    const count = Math.ceil(duration / this.stableStep() - 1e-6);
    if (!(count <= MOST_SUB_STEPS)) {
      throw new SolverError(
        `One step would take ${formatNumber(count, 3)} sub-steps.`,
        'Check the unit of "density". For a slow test, scale the mass with "explicit: { timeStep }".',
      );
    }
    const step = duration / count;
    const from = this.save().loadFactor;
    const velocity = this.motion.velocity.slice();
    this.timeStep = step;
    // A viscous crack would creep if its state were evaluated again, so the forces are the committed ones.
    let residual = this.committedResidual();
    let last = this.evaluateOrStop(from);
    let [before, work, dissipation] = [this.motion.step, 0, 0];
    const kineticBefore = this.drivenEnergy(velocity);
    const energyBefore = last.storedEnergy + this.kineticEnergy(velocity);
    for (let done = 1; done <= count; done++, before = step) {
      const { solution } = this;
      for (let k = 0; k < mass.length; k++) {
        velocity[k] -= ((before + step) / 2) * (residual[k] / mass[k]);
        solution[k] += step * velocity[k];
      }
      const loadFactor = done === count ? target : from + ((target - from) * done) / count;
      last = this.evaluateOrStop(loadFactor);
      if (done % ADAPT_EVERY === 0 || done === count) while (super.adapt()) last = this.evaluateOrStop(loadFactor);
      work += this.externalWork(last, residual);
      dissipation += last.dissipation;
      residual = last.residual;
      const { committed } = this;
      for (const k of this.applied.constraints.unknowns) velocity[k] = (this.solution[k] - committed[k]) / step;
      this.commit();
    }
    this.motion = { ...this.motion, velocity, step };
    work += this.drivenEnergy(velocity) - kineticBefore;
    const kineticEnergy = this.kineticEnergy(velocity.map((value, k) => value - (step * residual[k]) / (2 * mass[k])));
    if (!(kineticEnergy + last.storedEnergy <= 10 * (energyBefore + Math.abs(work))))
      throw new SolverError(
        `The motion is unstable near ${this.locate()}.`,
        'Give a smaller "safety", or more "steps".',
      );
    return { ...last, work, dissipation, kineticEnergy };
  }

  /** Two buffers take turns, since fresh memory would cost a tenth of a sub-step. */
  protected override blankHistories({ histories }: SolidState): readonly Float64Array[] {
    return histories.map((history, term) => {
      this.buffers[term] ??= [history.slice(), history.slice()];
      const [first, second] = this.buffers[term];
      return (first === history ? second : first).fill(0);
    });
  }

  private committedResidual(): Float64Array {
    const { reactions, constraints } = this.equilibrium();
    for (const unknown of constraints.unknowns) reactions[unknown] = 0;
    return reactions;
  }

  /** The work of internal forces, less that which the unbalanced ones took from the motion. */
  private externalWork({ work, residual }: Evaluation, earlier: Float64Array): number {
    const { solution, committed } = this;
    let taken = 0;
    for (let k = 0; k < solution.length; k++) taken += (residual[k] + earlier[k]) * (solution[k] - committed[k]);
    return work - taken / 2;
  }

  private kineticEnergy(velocity: Float64Array): number {
    return velocity.reduce((sum, value, k) => sum + (this.mass[k] * value * value) / 2, 0);
  }

  private drivenEnergy(velocity: Float64Array): number {
    return this.applied.constraints.unknowns.reduce((sum, k) => sum + (this.mass[k] * velocity[k] ** 2) / 2, 0);
  }

  private evaluateOrStop(loadFactor: number): Evaluation {
    const evaluation = this.evaluate(loadFactor);
    if (evaluation) return evaluation;
    throw new SolverError(
      `At load factor ${formatNumber(loadFactor, 6)}, a cell turns inside out or its material fails near ${this.locate()}.`,
      'Let it crack sooner, or give a smaller "safety".',
    );
  }

  /** 2 / ω of each cell at its own density, from the tangent of the committed state, which is that of unloading. */
  private criticalSteps(): Float64Array {
    const stiffness = new Map(this.cells.map(({ unknowns, values }) => [unknowns.join(), values.map(() => 0)]));
    const add: AddBlock = (unknowns, count, block) => {
      const sum = stiffness.get(unknowns.subarray(0, count).join());
      if (!sum) throw new Error("An explicit solid takes only terms that lie within its cells.");
      for (let k = 0; k < sum.length; k++) sum[k] += block[k];
    };
    this.evaluateOrStop(super.save().loadFactor);
    this.addTangent(add, true);
    const linear = elasticityKernel(this.discretisation.space);
    return Float64Array.from(this.cells, ({ unknowns, values }, cell) => {
      linear(cell, add);
      const count = unknowns.length;
      const root = (k: number): number => Math.sqrt(values[k * (count + 1)]);
      const scaled = (stiffness.get(unknowns.join()) ?? values).map(
        (value, k) => value / (root(k % count) * root(Math.floor(k / count))),
      );
      return 2 / Math.sqrt(symmetricEigen(scaled, count).values[count - 1]);
    });
  }
}
