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
  zeros,
} from "../kinematics/voigt";
import type { YieldSurface } from "./surfaces";

/** One way in which a point can crack. */
export interface Mechanism {
  /** Of a rotating crack, the first guess. */
  readonly normal: Vector;
  /** ∇φ. */
  readonly ramp: Vector;
  /** None for a rotating crack, whose normal stays a principal direction. */
  readonly surface?: YieldSurface;
  /** Which softening variable it reads and adds to. */
  readonly slot: number;
}

/** One mechanism's equations, with their derivatives by the stress, by the strength left, by its own flow and by its internal variables. */
export interface Equations {
  readonly values: Vector;
  readonly byStress: Matrix;
  readonly byStrength: Vector;
  readonly byFlow: Matrix;
  readonly byInternal?: Matrix;
  readonly direction: Vector;
}

/** `flow` is the direction of the jump, followed by the rates of the `internal` variables. */
export function equations(
  { surface, normal }: Mechanism,
  stress: Vector,
  strength: number,
  flow: Vector,
  internal: Vector,
): Equations {
  const matrix = stressMatrix(stress);
  const axes = identity(flow.length);
  if (!surface) {
    // σ n = q n with |n| = 1, which unlike n(σ) stays regular at equal principal stresses.
    return {
      values: [(dot(flow, flow) - 1) / 2, ...plus(times(matrix, flow), flow, -strength)],
      byStress: [zeros(stress.length), ...axes.map((axis) => dyad(axis, flow))],
      byStrength: [0, ...scaled(flow, -1)],
      byFlow: [flow, ...matrix.map((row, i) => plus(row, axes[i], -strength))],
      direction: dyad(flow, flow),
    };
  }
  const value = surface(times(matrix, normal), normal, internal);
  const { rates = [], rateSlope = [], byInternal } = value.evolution ?? {};
  const direction = dyad(value.gradient, normal);
  return {
    values: [value.effective - strength, ...plus(flow, [...value.flow, ...rates], -1)],
    byStress: [direction, ...[...value.flowSlope, ...rateSlope].map((row) => dyad(scaled(row, -1), normal))],
    byInternal: byInternal?.map((row, k) => scaled(row, k === 0 ? 1 : -1)),
    byStrength: [-1, ...zeros(flow.length)],
    byFlow: [zeros(flow.length), ...axes],
    direction,
  };
}
