import type { Softening } from "@fissura/materials";
import { furtherOpening } from "../kinematics/opening";
import type { Matrix, Vector } from "../kinematics/voigt";
import type { Jump } from "./crack-table";

/** Energies are per unit area. */
export interface Resolved {
  readonly jump: Vector;
  /** The derivative of the jump by the pull; with `stabilised`, as if the crack did not soften. */
  compliance(stabilised: boolean): Matrix;
  readonly state: Vector;
  readonly storedEnergy: number;
  /** Since the old state. */
  readonly dissipation: number;
}

/**
 * The law of a crack that is rigid at first. Its traction t is no function of the jump, but with a spring beside it the
 * jump is one of the pull, t + stiffness · jump. That needs no penalty, and takes care of which modes are active.
 */
export interface JumpLaw {
  readonly strength: number;
  resolve(pull: Vector, stiffness: number, oldJump: Vector, oldState: ArrayLike<number>): Resolved | undefined;
  /** How fast the traction falls with the jump, at most, from this state. */
  steepness(state: ArrayLike<number>): number;
}

/** Below this share of the strength that it has left, a mode needs no viscosity. */
const SLACK = 0.5;

/**
 * Opening and sliding that damage separately and unload along the secant (Bude 2015, (2.52) to (2.59)). The faces never
 * overlap. An axis without a curve stays shut. If it `loosens`, sliding without a curve has instead the secant stiffness
 * that the opening had at the start of the step, so that a broken crack holds no shear. The state is the largest that each
 * jump has been, or for such sliding that opening; and then 1 for each that is too slack to soften in the next step.
 */
export function damageLaw(
  jumps: readonly Jump[],
  curves: readonly (Softening | undefined)[],
  loosens: boolean,
): JumpLaw {
  const own = jumps.map(({ axis }) => curves[Math.min(1, axis)]);
  const opening = loosens ? curves[0] : undefined;
  return {
    strength: Math.max(...own.map((curve) => curve?.tensileStrength ?? 0)),
    steepness: (state) =>
      Math.max(...own.map((curve, k) => (curve && !state[jumps.length + k] ? -curve.slope(state[k]) : 0))),
    resolve(pull, stiffness, oldJump, oldState) {
      const [jump, state, compliances, stable]: number[][] = [[], [], [], []];
      let [storedEnergy, dissipation] = [0, 0];
      const opened = jumps.reduce((sum, { axis, share }, k) => sum + (axis === 0 ? share * oldState[k] : 0), 0);
      jumps.forEach(({ axis, share }, k) => {
        const [curve, before] = [own[k], oldState[k]];
        const size = axis === 0 ? pull[k] : Math.abs(pull[k]);
        [jump[k], state[k], compliances[k], stable[k]] = [0, before, 0, 0];
        if (!curve && opening && opened > 0) {
          const shear = opening.traction(opened) / opened;
          state[k] = opened;
          compliances[k] = stable[k] = 1 / (shear + stiffness);
          jump[k] = compliances[k] * pull[k];
          storedEnergy += (share * shear * jump[k] ** 2) / 2;
          if (before > 0) dissipation += (share * (opening.traction(before) / before - shear) * oldJump[k] ** 2) / 2;
        }
        if (!curve || size < 0) return;
        const loads = size > curve.traction(before) + stiffness * before;
        if (loads) state[k] += furtherOpening(curve, before, size - stiffness * before, stiffness);
        const [reached, left] = [state[k], curve.traction(state[k])];
        if (reached === 0) return;
        const secant = reached / (left + stiffness * reached);
        jump[k] = secant * pull[k];
        compliances[k] = loads ? 1 / (stiffness + curve.slope(reached)) : secant;
        stable[k] = loads ? 1 / stiffness : secant;
        storedEnergy += (share * left * jump[k] ** 2) / (2 * reached);
        const recoverable = (left * reached - curve.traction(before) * before) / 2;
        dissipation += share * (curve.work(reached) - curve.work(before) - recoverable);
      });
      const slack = jumps.map(({ axis }, k) => {
        const traction = pull[k] - stiffness * jump[k];
        return Number((axis === 0 ? traction : Math.abs(traction)) < SLACK * (own[k]?.traction(state[k]) ?? 0));
      });
      const compliance = (stabilised: boolean): Matrix =>
        (stabilised ? stable : compliances).map((value, k) => jump.map((_, l) => (k === l ? value : 0)));
      return { jump, compliance, state: [...state, ...slack], storedEnergy, dissipation };
    },
  };
}
