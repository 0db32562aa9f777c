import { solveDense } from "@fissura/linalg";
import type { Softening } from "@fissura/materials";
import { furtherOpening } from "../kinematics/opening";
import { dot, identity, type Matrix, plus, scaled, zeros } from "../kinematics/voigt";
import type { YieldSurface } from "../point/surfaces";
import type { JumpLaw } from "./jump-law";

/** The share of the strength that always remains, since without any traction the flow has no direction. */
const LEAST_STRENGTH = 1e-6;
const MOST_ITERATIONS = 60;

/**
 * A plastic jump, by the return mapping of Mosler (2007), (3.100) to (3.109), in the axes of the crack. The state is the
 * softening variable, then the surface's own.
 */
export function plasticJump(surface: YieldSurface, softening: Softening, dimension: number): JumpLaw {
  const strength = softening.tensileStrength;
  const unit = identity(dimension);
  const internalCount = surface.internalLength?.(dimension) ?? 0;
  const curve: Softening = surface.keepsStrength
    ? { ...softening, traction: () => strength, slope: () => 0, work: (at) => strength * at }
    : {
        ...softening,
        traction: (at) => softening.traction(at) + LEAST_STRENGTH * (strength - softening.traction(at)),
        slope: (at) => (1 - LEAST_STRENGTH) * softening.slope(at),
      };
  return {
    strength,
    steepness: (state) => -softening.slope(state[0]),
    resolve(pull, stiffness, oldJump, oldState) {
      const trial = plus(pull, oldJump, -stiffness);
      const [reached, ...before] = Array.from({ length: 1 + internalCount }, (_, k) => oldState[k]);
      const first = surface(trial, unit[0], before);
      if (first.effective <= curve.traction(reached)) {
        const rigid = unit.map(() => zeros(dimension));
        return { jump: oldJump, compliance: () => rigid, state: [reached, ...before], storedEnergy: 0, dissipation: 0 };
      }
      // The return along the trial flow, which is exact for slip and for Rankine's surface.
      let growth = furtherOpening(curve, reached, first.effective, stiffness * dot(first.gradient, first.flow));
      let traction = plus(trial, first.flow, -stiffness * growth);
      let internal = plus(before, first.evolution?.rates ?? [], growth);
      for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        const { effective, gradient, flow, flowSlope, evolution } = surface(traction, unit[0], internal);
        const { rates = [], rateSlope = [], byInternal = [] } = evolution ?? {};
        const by = (row: number, factor: number): number[] => scaled(byInternal[row] ?? [], factor);
        const jacobian = (stabilised: boolean): Matrix => [
          ...unit.map((row, i) => [
            ...plus(row, flowSlope[i], stiffness * growth),
            stiffness * flow[i],
            ...by(1 + i, stiffness * growth),
          ]),
          [...gradient, stabilised ? 0 : -curve.slope(reached + growth), ...by(0, 1)],
          ...identity(internalCount).map((row, k) => [
            ...scaled(rateSlope[k], -growth),
            -rates[k],
            ...plus(row, by(1 + dimension + k, -growth)),
          ]),
        ];
        const residual = [
          ...plus(plus(traction, trial, -1), flow, stiffness * growth),
          effective - curve.traction(reached + growth),
          ...plus(plus(internal, before, -1), rates, -growth),
        ];
        const step = solveDense(jacobian(false), [residual])?.[0];
        if (!step) return undefined;
        const change = Math.hypot(...step.slice(0, dimension), stiffness * step[dimension]);
        traction = plus(traction, step, -1);
        growth = Math.max(growth / 10, growth - step[dimension]);
        internal = plus(internal, step.slice(dimension + 1), -1);
        if (change > 1e-12 * (strength + Math.hypot(...pull))) continue;
        const compliance = (stabilised: boolean): Matrix => {
          const slopes = solveDense(jacobian(stabilised), identity(residual.length).slice(0, dimension));
          return unit.map((row, i) => row.map((same, j) => (same - (slopes?.[j][i] ?? same)) / stiffness));
        };
        const extra = surface.shiftWork
          ? surface.shiftWork(internal) - surface.shiftWork(before)
          : growth * (dot(traction, flow) - effective);
        return {
          jump: plus(oldJump, plus(trial, traction, -1), 1 / stiffness),
          compliance,
          state: [reached + growth, ...internal],
          storedEnergy: 0,
          dissipation: curve.work(reached + growth) - curve.work(reached) + extra,
        };
      }
      return undefined;
    },
  };
}
