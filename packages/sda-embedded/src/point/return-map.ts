import { solveDense } from "@fissura/linalg";
import type { Softening } from "@fissura/materials";
import {
  dot,
  dyad,
  identity,
  type Matrix,
  plus,
  scaled,
  stressMatrix,
  times,
  type Vector,
  weighted,
  zeros,
} from "../kinematics/voigt";
import { equations, type Mechanism } from "./mechanism";
import { rankineSurface } from "./surfaces";

export interface Trial {
  readonly stress: Vector;
  readonly stiffness: Matrix;
  readonly softening: Softening;
  /** The softening variables at the start of the step. */
  readonly opened: Vector;
  /** For each of them, the further internal variables of its surface. */
  readonly internal?: Matrix;
  /** Whether to start from no stress at all, and so find the state beyond a snap. */
  readonly snaps?: boolean;
}

/** An active mechanism, whose jump grows by `amount` times `flow`. */
export interface Slip {
  readonly mechanism: Mechanism;
  readonly amount: number;
  readonly flow: Vector;
  /** The derivative of the yield function by the stress. */
  readonly direction: Vector;
  /** The internal variables of its surface at the end of the step. */
  readonly internal: Vector;
}

export interface Returned {
  readonly stress: Vector;
  readonly opened: Vector;
  readonly slips: readonly Slip[];
  /** For a unit of each strain, the change of the stress and of each slip's amount. */
  linearise(stabilised: boolean): { readonly stresses: Matrix; readonly amounts: Matrix };
}

/** A share of the strength within which a stress counts as on the yield surface. */
export const ON_SURFACE = 1e-8;
const MOST_ITERATIONS = 30;
const LARGEST_SWING = 0.5;

/** By how much a stress is beyond a mechanism's surface, taking a rotating one at its first guess. */
export function excess(
  { surface = rankineSurface, normal, slot }: Mechanism,
  stress: Vector,
  opened: Vector,
  { softening, internal }: Trial,
): number {
  return (
    surface(times(stressMatrix(stress), normal), normal, internal?.[slot] ?? []).effective -
    softening.traction(opened[slot])
  );
}

/** Backward Euler with all these mechanisms active: σ = σ_trial − Σ Δλ C : sym(m ⊗ ∇φ) (Mosler 2005, (58)). */
function solveActive(trial: Trial, active: readonly Mechanism[], straight: boolean): Returned | undefined {
  const { stiffness, softening } = trial;
  const axes = identity(active[0].normal.length);
  const before = active.map(({ slot }) => trial.internal?.[slot] ?? []);
  const dimension = axes.length;
  const width = 1 + dimension + before[0].length;
  const reliefs = active.map(({ ramp }) => axes.map((axis) => times(stiffness, dyad(axis, ramp))));
  // The first guess takes each flow straight across its crack, or else at a traction of the size of the strength;
  // and the amount that it would need alone.
  const tractions = active.map(({ normal }) => times(stressMatrix(trial.stress), normal));
  const strengths = active.map(({ slot }) => (trial.snaps ? 0 : softening.traction(trial.opened[slot])));
  let flows: Matrix = active.map(({ surface, normal }, i) => {
    const share = Math.min(1, strengths[i] / Math.hypot(...trial.stress)) || 0;
    return surface && !straight ? surface(scaled(tractions[i], share), normal, before[i]).flow : normal;
  });
  let rates: Matrix = before.map((own) => zeros(own.length));
  let amounts: Vector = active.map(({ normal, slot }, i) => {
    const slope = trial.snaps ? 0 : softening.slope(trial.opened[slot]);
    const falls = dot(dyad(flows[i], normal), weighted(reliefs[i], flows[i])) + slope;
    return Math.max(0, (dot(tractions[i], flows[i]) - strengths[i] * dot(flows[i], flows[i])) / falls) || 0;
  });
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    // The change of the stress for a unit of each unknown: an amount, then its flow, then its rates.
    const changes = active.flatMap((_, i) => [
      scaled(weighted(reliefs[i], flows[i]), -1),
      ...reliefs[i].map((relief) => scaled(relief, -amounts[i])),
      ...rates[i].map(() => zeros(stiffness.length)),
    ]);
    const stress = amounts.reduce((sum: Vector, amount, i) => plus(sum, changes[i * width], amount), trial.stress);
    const opened = trial.opened.map((start, slot) =>
      active.reduce((sum, own, i) => sum + (own.slot === slot ? amounts[i] : 0), start),
    );
    const reached = active.map(({ slot }) => Math.max(0, opened[slot]));
    const internal = before.map((start, i) => plus(start, rates[i], amounts[i]));
    const parts = active.map((own, i) =>
      equations(own, stress, softening.traction(reached[i]), flows[i].concat(rates[i]), internal[i]),
    );
    const jacobian = (stabilised: boolean): number[][] =>
      parts.flatMap((part, i) =>
        part.byStress.map((byStress, row) => {
          const entries = times(changes, byStress);
          for (let k = 1; k < width; k++) entries[i * width + k] += part.byFlow[row][k - 1];
          if (!(stabilised && row === 0))
            part.byInternal?.[row].forEach((slope, k) => {
              entries[i * width] += slope * rates[i][k];
              entries[i * width + 1 + dimension + k] += slope * amounts[i];
            });
          active.forEach(({ slot }, j) => {
            if (slot === active[i].slot && !stabilised)
              entries[j * width] += part.byStrength[row] * softening.slope(reached[i]);
          });
          return entries;
        }),
      );
    // Equations in stress are judged against the stresses at work, and the others as they are.
    const scale = softening.tensileStrength + Math.hypot(...trial.stress);
    const settled = parts.every(({ values }, i) =>
      values.every(
        (value, row) =>
          Math.abs(value) <=
          1e-12 *
            ((row === 0) === Boolean(active[i].surface)
              ? scale
              : 10 + (row > dimension ? Math.abs(rates[i][row - 1 - dimension]) : 0)),
      ),
    );
    if (settled) {
      const slips = active.map((mechanism, i) => ({
        mechanism,
        amount: amounts[i],
        flow: flows[i],
        direction: parts[i].direction,
        internal: internal[i],
      }));
      const linearise: Returned["linearise"] = (stabilised) => {
        const columns = stiffness.map((_, k) => stiffness.map((row) => row[k]));
        const sides = columns.map((column) => parts.flatMap((part) => scaled(times(part.byStress, column), -1)));
        const moves = solveDense(jacobian(stabilised), sides) ?? sides.map((side) => zeros(side.length));
        return {
          stresses: columns.map((column, k) => plus(column, weighted(changes, moves[k]))),
          amounts: moves.map((move) => active.map((_, i) => move[i * width])),
        };
      };
      return { stress, opened, slips, linearise };
    }
    const step = solveDense(jacobian(false), [parts.flatMap((part) => part.values)])?.[0];
    if (!step) return undefined;
    // Far from the root a whole step can swing a flow round, or turn an amount negative, and so find a spurious one.
    const length = Math.min(
      1,
      LARGEST_SWING /
        Math.max(
          ...step.map((change, k) =>
            k % width && k % width <= dimension ? Math.abs(change) / Math.hypot(...flows[Math.floor(k / width)]) : 0,
          ),
        ),
    );
    amounts = amounts.map((amount, i) =>
      Math.max(amount - length * step[i * width], iteration < 6 ? amount / 4 : -Infinity),
    );
    flows = flows.map((flow, i) => flow.map((value, k) => value - length * step[i * width + 1 + k]));
    rates = rates.map((own, i) => own.map((value, k) => value - length * step[i * width + 1 + dimension + k]));
  }
  return undefined;
}

/** The subsets of up to three mechanisms, as bits, smallest first. */
const SUBSETS = [1, 2, 4, 3, 5, 6, 7];
const ATTEMPTS = [true, false].flatMap((straight) => SUBSETS.map((subset) => [subset, straight] as const));

/**
 * The return map: it finds which of up to three mechanisms are active, so that none runs backward and no other is
 * exceeded. No answer means that no set does.
 */
export function returnMap(trial: Trial, mechanisms: readonly Mechanism[]): Returned | undefined {
  const { softening, stiffness } = trial;
  const slack = ON_SURFACE * softening.tensileStrength;
  const exceeded = mechanisms.map((own) => excess(own, trial.stress, trial.opened, trial) > -slack);
  for (const [subset, straight] of ATTEMPTS) {
    if (subset >= 1 << mechanisms.length || !(straight || mechanisms[0].surface)) continue;
    const chosen = mechanisms.map((_, i) => (subset >> i) % 2 === 1);
    if (!chosen.some((is, i) => is && exceeded[i])) continue;
    const result = solveActive(
      trial,
      mechanisms.filter((_, i) => chosen[i]),
      straight,
    );
    if (!result) continue;
    const forward = result.slips.every(({ amount, flow, direction, mechanism }) => {
      const relief = dot(direction, times(stiffness, dyad(flow, mechanism.ramp)));
      return amount * Math.abs(relief) >= -10 * slack;
    });
    if (forward && mechanisms.every((own, i) => chosen[i] || excess(own, result.stress, result.opened, trial) <= slack))
      return result;
  }
  return undefined;
}
