import { solveDense } from "@fissura/linalg";
import type { Hardening } from "@fissura/materials";
import type { Matrix, Vector } from "../kinematics/voigt";

/**
 * Returns trial resultants N, V, M to m + n² (1 + v²) + v⁴ = 1 by backward Euler (Ibrahimbegovic and others 2023, (32)),
 * where each is a share of its capacity and all three harden alike. `capacities` are the first ones, and may be infinite.
 * It gives "elastic" inside the surface, and nothing if it does not converge.
 */
export function returnToInteraction(
  trial: Vector,
  stiffness: Vector,
  capacities: Vector,
  curve: Hardening,
  reached: number,
): { resultants: Vector; tangent: Matrix; growth: number } | "elastic" | undefined {
  const moment = capacities[2];
  const loads = trial.map((value, k) => Math.abs(value) / capacities[k]);
  const [a, b, c] = stiffness.map((value, k) => (value * moment) / capacities[k] ** 2);
  const surface = ([n, v, m]: Vector): number => m + n * n * (1 + v * v) + v ** 4 - 1;
  const start = loads.map((load) => (load * moment) / curve(reached)[0]);
  if (surface(start) <= 1e-12) return "elastic";
  // The unknowns are n, v, m, then the multiplier and the growth of the hardening variable.
  let unknowns = [...start.map((share) => share / Math.max(1, Math.hypot(...start))), 0, 0];
  for (let iteration = 0; iteration < 80; iteration++) {
    const [n, v, m, flow, growth] = unknowns;
    const [size, slope] = curve(reached + growth).map((value) => value / moment);
    const [byN, byV] = [2 * n * (1 + v * v), 2 * n * n * v + 4 * v ** 3];
    const [byNN, byNV, byVV] = [2 + 2 * v * v, 4 * n * v, 2 * n * n + 12 * v * v];
    // The surface has a ridge at M = 0.
    const bends = Number(loads[2] >= c * flow);
    const work = m + n * byN + v * byV;
    const residual = [
      size * n + a * flow * byN - loads[0],
      size * v + b * flow * byV - loads[1],
      size * m + bends * (c * flow - loads[2]),
      surface(unknowns),
      c * (growth - flow * work),
    ];
    const jacobian = [
      [size + a * flow * byNN, a * flow * byNV, 0, a * byN, slope * n],
      [b * flow * byNV, size + b * flow * byVV, 0, b * byV, slope * v],
      [0, 0, size, bends * c, slope * m],
      [byN, byV, 1, 0, 0],
      [-c * flow * (byN + n * byNN + v * byNV), -c * flow * (byV + n * byNV + v * byVV), -c * flow, -c * work, c],
    ];
    const signs = trial.map((value) => (value < 0 ? -1 : 1));
    const pushes = stiffness.map((value, k) =>
      residual.map((_, row) => (row === k ? (signs[k] * value * (k === 2 ? bends : 1)) / capacities[k] : 0)),
    );
    const [step, ...slopes] = solveDense(jacobian, [residual, ...pushes]) ?? [];
    if (!step) return undefined;
    if (Math.hypot(...residual) <= 1e-13 * (1 + Math.hypot(...loads))) {
      const yields = capacities.map(Number.isFinite);
      return {
        growth,
        resultants: trial.map((value, k) => (yields[k] ? signs[k] * capacities[k] * size * unknowns[k] : value)),
        tangent: trial.map((_, k) =>
          slopes.map((by, l) =>
            yields[k]
              ? signs[k] * capacities[k] * (size * by[k] + slope * unknowns[k] * by[4])
              : k === l
                ? stiffness[k]
                : 0,
          ),
        ),
      };
    }
    unknowns = unknowns.map((value, k) =>
      Math.min(k < 2 ? 1 : Number.POSITIVE_INFINITY, Math.max(k === 2 ? 0 : value / 4, value - step[k])),
    );
  }
  return undefined;
}
