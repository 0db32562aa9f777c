import { formatNumber } from "@fissura/errors";
import type { Space, Term, TermSums } from "@fissura/fe-core";
import { distance } from "@fissura/mesh";
import type { RockState } from "./fractured-rock";
import type { Ground } from "./ground";

/** The history: the energy that tips have released, the count of segments, and the leap that a warning tells of. */
export const [RELEASED, SEGMENTS, LEAP] = [0, 1, 2];

/**
 * Energies are summed from the ends of steps. So in one step a tip may pass this share of l before its last segment, and the
 * damage that first moves it may rise by this share of the critical one.
 */
const [STRIDE, RISE] = [0.6, 0.4];
/** The share of extra toughness that gets a warning, once cracks have grown by this many l. */
const [NOTABLE, SETTLED] = [0.1, 4];

/** The force that a copy of a node lacks for balance once it is cut loose, and where it then is. */
type Tie = { readonly unknown: number; readonly force: number; readonly from: number };

/**
 * The energy held at tips that wait for critical damage. The nodes there carry more than the segment that frees them, and
 * the excess does work as they part: Irwin's closure integral, ½ F · ⟦u⟧. It is dissipated, and adds no force.
 */
export class TipTerm implements Term {
  readonly symmetric = true;
  private ties: readonly Tie[] = [];

  constructor(
    private readonly ground: Ground,
    private readonly state: RockState,
  ) {}

  /** `residual` is that of the step's starting state, `start`, in the space that has grown from `before`. */
  cutLoose(before: Space, space: Space, start: Float64Array, residual: Float64Array): void {
    const { ground } = this;
    const { start: first, items } = ground.body.nodeCells;
    this.ties = [...(space.partition?.copyCounts ?? [])].flatMap(([node, count]) => {
      const damages = items.subarray(first[node], first[node + 1]).some((cell) => ground.stratumOf(cell).damage);
      if (!damages || count === before.copyCount(node)) return [];
      return [0, 1].flatMap((axis) => {
        const unknowns = Array.from({ length: count }, (_, copy) => space.unknownStart[node] + 2 * copy + axis);
        // What the copies share is an error of the transfer, and no tie.
        const mean = unknowns.reduce((sum, unknown) => sum + residual[unknown], 0) / count;
        return unknowns.map((unknown) => ({ unknown, force: mean - residual[unknown], from: start[unknown] }));
      });
    });
  }

  /** How much too long a step is for damage to follow the tips, if it began with `count` segments. Up to 1 it is not. */
  leapSince(count: number): number {
    const { cracks, laws } = this.state;
    const strides = new Map<string, number>();
    let most = 0;
    for (let tag = count; tag < laws.length; tag++) {
      const { crack, end, from, to } = cracks.segments[tag];
      const onset = laws[tag]?.onset;
      if (!onset) continue;
      const gone = strides.get(`${crack} ${end}`);
      most = Math.max(most, gone ?? (1 - onset.ripeness) / RISE);
      strides.set(`${crack} ${end}`, (gone ?? 0) + distance(from, to) / (STRIDE * onset.length));
    }
    return most;
  }

  /** What tips have released and no segment has given up. */
  owed(history: Float64Array): number {
    return Math.max(0, history[RELEASED] - this.state.laws.reduce((sum, law) => sum + (law?.tipEnergy ?? 0), 0));
  }

  warningsOf(history: Float64Array): string[] {
    const { cracks, laws } = this.state;
    let [lengths, energy] = [0, 0];
    cracks.segments.forEach(({ from, to }, tag) => {
      const law = laws[tag];
      lengths += law?.onset ? distance(from, to) / law.onset.length : 0;
      energy += (law?.fractureEnergy ?? 0) * distance(from, to) * this.ground.rock.solid.thickness;
    });
    return [
      history[LEAP] > 0 &&
        `Even when shortened, a step was at least ${formatNumber(history[LEAP], 2)} times too long for the damage to follow a crack, ` +
          'so "damageEnergy" and "tipEnergy" are too low. Take more "steps". If that does not help, the crack is unstable there.',
      lengths > SETTLED &&
        this.owed(history) > NOTABLE * energy &&
        'The "tipEnergy" that is not deducted adds more than a tenth to the energy of the crack, so the rock is tougher than its "fractureEnergy". ' +
          `Lower the "critical" damage or its "length"${this.ground.rock.deductDamage ? "" : ', or use "deductDamage: true"'}.`,
    ].filter((text) => typeof text === "string");
  }

  createHistory(previous?: { readonly history: Float64Array }): Float64Array {
    return previous?.history.slice() ?? Float64Array.of(0, this.state.laws.length, 0);
  }

  evaluate(solution: Float64Array, old: Float64Array, history: Float64Array, sums: TermSums): boolean {
    const ties = old[SEGMENTS] < this.state.laws.length ? this.ties : [];
    const work = ties.reduce((sum, { unknown, force, from }) => sum + (force * (solution[unknown] - from)) / 2, 0);
    const released = Math.max(0, work);
    const leap = this.leapSince(old[SEGMENTS]);
    sums.dissipation += released;
    history.set([
      old[RELEASED] + released,
      this.state.laws.length,
      leap > Math.max(1, 2 * old[LEAP]) ? leap : old[LEAP],
    ]);
    return true;
  }

  addTangent(): void {}
}
