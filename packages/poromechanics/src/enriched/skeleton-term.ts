import type { AddBlock, Term, TermSums } from "@fissura/fe-core";
import type { Ground } from "./ground";
import { type PointSet, pointCount, type Sample } from "./points";
import { transferStates } from "./transfer";

/**
 * A point's state, in its material's axes: the two largest stretches κ, the effective stress, the energy dissipated, and the
 * two stretches that it has passed through within the step.
 */
export const [STRESS, LOST, PASSED, SKELETON_WIDTH] = [2, 5, 6, 8];

/** The strain in the material's axes, without the initial one. */
function strainAt(
  { gradients }: Sample,
  unknowns: Int32Array,
  solution: Float64Array,
  turn: Float64Array,
  out: Float64Array,
  at: number,
): void {
  let xx = 0;
  let yy = 0;
  let xy = 0;
  for (let k = 0; k < gradients.length; k += 2) {
    const u = solution[unknowns[k]];
    const v = solution[unknowns[k + 1]];
    xx += gradients[k] * u;
    yy += gradients[k + 1] * v;
    xy += gradients[k + 1] * u + gradients[k] * v;
  }
  for (let i = 0; i < 3; i++) out[at + i] = turn[3 * i] * xx + turn[3 * i + 1] * yy + turn[3 * i + 2] * xy;
}

function addForce(
  { gradients, volume }: Sample,
  unknowns: Int32Array,
  turn: Float64Array,
  a: number,
  b: number,
  c: number,
  force: Float64Array,
): void {
  const xx = volume * (turn[0] * a + turn[3] * b + turn[6] * c);
  const yy = volume * (turn[1] * a + turn[4] * b + turn[7] * c);
  const xy = volume * (turn[2] * a + turn[5] * b + turn[8] * c);
  for (let k = 0; k < gradients.length; k += 2) {
    force[unknowns[k]] += gradients[k] * xx + gradients[k + 1] * xy;
    force[unknowns[k + 1]] += gradients[k + 1] * yy + gradients[k] * xy;
  }
}

/**
 * The effective stress C(ω) : ε, less its in-situ part. The damage at a point follows the stretches of the cells around it,
 * so `addTangent` gives only the secant stiffness, and `nonlocalForce` the rest of the derivative.
 */
export class SkeletonTerm implements Term {
  readonly symmetric = true;
  /** The states at the start of the step, as of the last evaluation. */
  committed: Float64Array = new Float64Array(0);
  private states: Float64Array = new Float64Array(0);
  private readonly strains: Float64Array;
  private readonly stiffnesses: Float64Array;
  private growing: { set: PointSet; index: number; axis: number }[] = [];
  private driving?: readonly PointSet[];

  /** `due` is the share of the damage that the last rock gained in the step, by which its crack was due to go on. */
  constructor(
    private readonly ground: Ground,
    readonly sets: readonly PointSet[],
    private readonly due: number,
  ) {
    this.strains = new Float64Array(3 * pointCount(sets));
    this.stiffnesses = new Float64Array(4 * pointCount(sets));
  }

  get damageGrows(): boolean {
    return this.growing.length > 0;
  }

  createHistory(previous?: { readonly term: Term; readonly history: Float64Array }): Float64Array {
    const { ground, sets } = this;
    if (previous?.term instanceof SkeletonTerm)
      return transferStates(
        ground.rock.solid,
        previous.term.sets,
        previous.term.passing(previous.history, this.due),
        sets,
        SKELETON_WIDTH,
      );
    const history = new Float64Array(SKELETON_WIDTH * pointCount(sets));
    for (const { cell, samples, first } of sets)
      for (const k of samples.keys())
        history.set(ground.stratumOf(cell).initialStress, SKELETON_WIDTH * (first + k) + STRESS);
    return history;
  }

  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    const { ground, strains } = this;
    const stiffness = new Float64Array(4);
    [this.committed, this.states, this.growing, this.driving] = [oldHistory, history, [], undefined];
    for (const { cell, samples, unknowns, first } of this.sets) {
      const { turn, initialStrain } = ground.stratumOf(cell);
      for (let k = 0; k < samples.length; k++) {
        strainAt(samples[k], unknowns, solution, turn, strains, 3 * (first + k));
        for (let i = 0; i < 3; i++) strains[3 * (first + k) + i] += initialStrain[i];
      }
    }
    const stretches = this.cellStretches(strains);
    for (const set of this.sets) {
      const { law, turn, initialStress: before, initialStrain: rest } = ground.stratumOf(set.cell);
      for (let index = 0; index < set.samples.length; index++) {
        const sample = set.samples[index];
        const point = set.first + index;
        const at = SKELETON_WIDTH * point;
        for (let axis = 0; axis < 2; axis++) {
          const stretch = averaged(sample, stretches, axis);
          const largest = Math.max(oldHistory[at + axis], oldHistory[at + PASSED + axis]);
          history[at + axis] = Math.max(largest, stretch);
          if (stretch > largest && law.damageAt(stretch) > 0) this.growing.push({ set, index, axis });
        }
        const [along, across] = [law.damageAt(history[at]), law.damageAt(history[at + 1])];
        law.stiffness(along, across, stiffness);
        for (let i = 0; i < 4; i++) this.stiffnesses[4 * point + i] = stiffness[i];
        const first = strains[3 * point];
        const second = strains[3 * point + 1];
        const shear = strains[3 * point + 2];
        const a = stiffness[0] * first + stiffness[2] * second;
        const b = stiffness[2] * first + stiffness[1] * second;
        const c = stiffness[3] * shear;
        history[at + STRESS] = a;
        history[at + STRESS + 1] = b;
        history[at + STRESS + 2] = c;
        addForce(sample, set.unknowns, turn, a - before[0], b - before[1], c - before[2], sums.force);
        const released = along + across > 0 ? this.releasedAt(set.cell, at) : 0;
        history[at + LOST] = oldHistory[at + LOST] + released;
        sums.dissipation += sample.volume * released;
        const initial =
          before[0] * (first - rest[0] / 2) + before[1] * (second - rest[1] / 2) + before[2] * (shear - rest[2] / 2);
        sums.storedEnergy += sample.volume * ((a * first + b * second + c * shear) / 2 - initial);
      }
    }
    return true;
  }

  addTangent(add: AddBlock): void {
    const { stiffnesses } = this;
    const [block, rows] = [new Float64Array(256), new Float64Array(48)];
    for (const { cell, samples, unknowns, first } of this.sets) {
      const { turn } = this.ground.stratumOf(cell);
      const count = unknowns.length;
      block.fill(0, 0, count * count);
      for (let k = 0; k < samples.length; k++) {
        const { gradients, volume } = samples[k];
        for (let a = 0; a < count; a += 2) {
          for (let i = 0; i < 3; i++) {
            rows[3 * a + i] = turn[3 * i] * gradients[a] + turn[3 * i + 2] * gradients[a + 1];
            rows[3 * a + 3 + i] = turn[3 * i + 1] * gradients[a + 1] + turn[3 * i + 2] * gradients[a];
          }
        }
        const at = 4 * (first + k);
        for (let r = 0; r < count; r++) {
          const a = volume * (stiffnesses[at] * rows[3 * r] + stiffnesses[at + 2] * rows[3 * r + 1]);
          const b = volume * (stiffnesses[at + 2] * rows[3 * r] + stiffnesses[at + 1] * rows[3 * r + 1]);
          const c = volume * stiffnesses[at + 3] * rows[3 * r + 2];
          for (let s = 0; s < count; s++)
            block[r * count + s] += a * rows[3 * s] + b * rows[3 * s + 1] + c * rows[3 * s + 2];
        }
      }
      add(unknowns, count, block);
    }
  }

  /** The change of the forces, for a change of the unknowns, that comes from the growth of damage. */
  nonlocalForce(change: Float64Array): Float64Array {
    const { ground, stiffnesses, states } = this;
    const rates = new Float64Array(this.strains.length);
    const sets = this.setsNearGrowth();
    for (const { cell, samples, unknowns, first } of sets) {
      for (let k = 0; k < samples.length; k++)
        strainAt(samples[k], unknowns, change, ground.stratumOf(cell).turn, rates, 3 * (first + k));
    }
    const stretches = this.cellStretches(rates, sets);
    const force = new Float64Array(change.length);
    for (const { set, index, axis } of this.growing) {
      const { law, turn } = ground.stratumOf(set.cell);
      const point = set.first + index;
      const at = SKELETON_WIDTH * point;
      const [normal, shear] = law.strainRate(
        axis,
        [law.damageAt(states[at]), law.damageAt(states[at + 1])],
        states.subarray(at + STRESS),
      );
      const rate = -averaged(set.samples[index], stretches, axis);
      const a = stiffnesses[4 * point + 2 * axis];
      const b = stiffnesses[4 * point + 2 - axis];
      addForce(
        set.samples[index],
        set.unknowns,
        turn,
        rate * normal * a,
        rate * normal * b,
        rate * shear * stiffnesses[4 * point + 3],
        force,
      );
    }
    return force;
  }

  /** The `start` of the step, with the stretches at a share of the way to the last evaluation. A new segment relaxes them, but their damage stays. */
  private passing(start: Float64Array, share: number): Float64Array {
    const marked = start.slice();
    for (const { cell, samples, first } of share > 0 ? this.sets : []) {
      const onset = this.ground.stratumOf(cell).damage?.onsetStrain ?? 0;
      for (let at = SKELETON_WIDTH * first; at < SKELETON_WIDTH * (first + samples.length); at += SKELETON_WIDTH) {
        for (let axis = 0; axis < 2; axis++) {
          const now = this.states[at + axis];
          const from = Math.min(now, Math.max(onset, start[at + axis], start[at + PASSED + axis]));
          marked[at + PASSED + axis] = from + share * (now - from);
        }
      }
    }
    return marked;
  }

  /** The sets whose stretch drives the damage that grows. */
  private setsNearGrowth(): readonly PointSet[] {
    if (this.driving) return this.driving;
    const drives = new Uint8Array(this.ground.body.cellCount);
    for (const { set, index } of this.growing)
      for (const cell of set.samples[index].reach?.cells ?? []) drives[cell] = 1;
    this.driving = this.sets.filter(({ cell }) => drives[cell]);
    return this.driving;
  }

  private releasedAt(cell: number, at: number): number {
    const { law } = this.ground.stratumOf(cell);
    const [old, now] = [this.committed, this.states].map((own) => [law.damageAt(own[at]), law.damageAt(own[at + 1])]);
    return Math.max(0, law.released(old, now, this.committed.subarray(at + STRESS), this.states.subarray(at + STRESS)));
  }

  /** Each cell's means of `values` along the two axes, where the last evaluation has them stretched. */
  private cellStretches(values: Float64Array, sets: readonly PointSet[] = this.sets): Float64Array {
    const { ground, strains } = this;
    const means = new Float64Array(2 * ground.body.cellCount);
    for (const { cell, samples, first, ghost } of sets) {
      if (ghost || !ground.stratumOf(cell).damage) continue;
      const whole = ground.areaOf(cell) * ground.rock.solid.thickness;
      for (let k = 0; k < samples.length; k++) {
        for (let axis = 0, at = 3 * (first + k); axis < 2; axis++, at++)
          if (strains[at] > 0) means[2 * cell + axis] += (samples[k].volume / whole) * values[at];
      }
    }
    return means;
  }
}

function averaged({ reach }: Sample, stretches: Float64Array, axis: number): number {
  let sum = 0;
  for (let k = 0; reach && k < reach.cells.length; k++) sum += reach.weights[k] * stretches[2 * reach.cells[k] + axis];
  return sum;
}
