import { solveDense } from "@fissura/linalg";
import { dot, dyad, type Matrix, plus, scaled, times, type Vector, weighted, zeros } from "../kinematics/voigt";
import { principalAxes } from "./principal";
import { ON_SURFACE, type Returned, type Trial } from "./return-map";

const MOST_ITERATIONS = 40;
const PAIRS = [
  [0, 0],
  [1, 1],
  [0, 1],
  [2, 2],
  [1, 2],
  [0, 2],
];

/** The stress sym(a ⊗ b). */
function tensor(a: Vector, b: Vector): number[] {
  return dyad(a, b).map((value, k) => (k < a.length ? value : value / 2));
}

/**
 * The return of a rotating crack that may open along several principal directions at once, which stays regular where
 * principal stresses are equal. `spread` is the matrix that gives ∇φ for a normal. The openings Λ = Σ Δλ n ⊗ n and the
 * margin q I − σ are positive semidefinite and complementary, so they are the two parts of one unknown tensor Z.
 */
export function principalReturn(trial: Trial, spread: Matrix): Returned | undefined {
  const { stiffness, softening } = trial;
  const size = stiffness.length;
  const pairs = PAIRS.slice(0, size);
  const unit = zeros(size).fill(1, 0, spread.length);
  // The stress that a unit of opening takes away, which makes the two parts of Z alike in size.
  const rigidity = spread.reduce((sum, row, i) => sum + row[i] * stiffness[i][i], 0) / spread.length;
  const slack = ON_SURFACE * softening.tensileStrength;

  function stateOf(unknown: Vector): {
    values: Vector;
    axes: Matrix;
    ramps: Matrix;
    amounts: Vector;
    opened: number;
    stress: Vector;
    residual: Vector;
  } {
    const { values, axes } = principalAxes(unknown);
    const ramps = axes.map((axis) => times(spread, axis));
    const amounts = values.map((value) => Math.max(0, value) / rigidity);
    const opened = amounts.reduce((sum, amount) => sum + amount, trial.opened[0]);
    const strain = weighted(
      axes.map((axis, a) => dyad(axis, ramps[a])),
      amounts,
    );
    const stress = plus(trial.stress, times(stiffness, strain), -1);
    const margin = weighted(
      axes.map((axis) => tensor(axis, axis)),
      values.map((value) => Math.max(0, -value)),
    );
    return {
      values,
      axes,
      ramps,
      amounts,
      opened,
      stress,
      residual: plus(plus(stress, unit, -softening.traction(opened)), margin),
    };
  }

  /** By each entry of Z in its own axes: the change of Z, of the stress, and of the residual as a matrix by rows. */
  function slopesOf(
    { values, axes, ramps, opened }: ReturnType<typeof stateOf>,
    stabilised: boolean,
  ): { entries: Matrix; stresses: Matrix; jacobian: Matrix } {
    const entries = pairs.map(([a, b]) => tensor(axes[a], axes[b]));
    const shares = pairs.map(([a, b]) => {
      const [low, high] = [Math.min(values[a], values[b]), Math.max(values[a], values[b])];
      return low > -slack ? 1 : high > 0 ? high / (high - low) : 0;
    });
    const stresses = pairs.map(([a, b], k) =>
      scaled(times(stiffness, plus(dyad(axes[a], ramps[b]), dyad(axes[b], ramps[a]))), -shares[k] / (2 * rigidity)),
    );
    const softens = stabilised ? 0 : softening.slope(opened) / rigidity;
    const columns = pairs.map(([a, b], k) =>
      plus(plus(stresses[k], entries[k], shares[k] - 1), unit, a === b ? -shares[k] * softens : 0),
    );
    return { entries, stresses, jacobian: unit.map((_, row) => columns.map((column) => column[row])) };
  }

  const scale = softening.tensileStrength + Math.hypot(...trial.stress);
  /** The opening that takes away all of the largest stress. Anisotropic damage makes it far larger than `rigidity` says. */
  function beyondSnap(): Vector {
    const { values, axes } = principalAxes(trial.stress);
    const relief = dot(dyad(axes[0], axes[0]), times(stiffness, dyad(axes[0], times(spread, axes[0]))));
    return plus(trial.stress, tensor(axes[0], axes[0]), relief > 0 ? values[0] * (rigidity / relief - 1) : 0);
  }

  let unknown = trial.snaps ? beyondSnap() : plus(trial.stress, unit, -softening.traction(trial.opened[0]));
  let state = stateOf(unknown);
  for (let iteration = 0; Math.hypot(...state.residual) > 1e-12 * scale; iteration++) {
    const { entries, jacobian } = slopesOf(state, false);
    const step = iteration < MOST_ITERATIONS ? solveDense(jacobian, [state.residual])?.[0] : undefined;
    if (!step) return undefined;
    const [from, before] = [unknown, dot(state.residual, state.residual)];
    for (let length = 1; length > 0.1; length /= 2) {
      unknown = plus(from, weighted(entries, step), -length);
      state = stateOf(unknown);
      if (dot(state.residual, state.residual) < before) break;
    }
  }
  const { values, axes, ramps, amounts, opened, stress } = state;
  const active = [...values.keys()].filter((a) => values[a] > -slack);
  return {
    stress,
    opened: [opened],
    slips: active.map((a) => ({
      mechanism: { normal: axes[a], ramp: ramps[a], slot: 0 },
      amount: amounts[a],
      flow: axes[a],
      direction: dyad(axes[a], axes[a]),
      internal: [],
    })),
    linearise(stabilised) {
      const { stresses, jacobian } = slopesOf(state, stabilised);
      const columns = unit.map((_, k) => stiffness.map((row) => row[k]));
      const moves = solveDense(jacobian, columns) ?? columns.map(() => zeros(size));
      return {
        stresses: columns.map((column, k) => plus(column, weighted(stresses, moves[k]), -1)),
        amounts: moves.map((move) => active.map((a) => -move[a === 2 ? 3 : a] / rigidity)),
      };
    },
  };
}
