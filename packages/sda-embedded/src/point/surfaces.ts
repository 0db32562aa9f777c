import { dot, identity, type Matrix, plus, scaled, type Vector } from "../kinematics/voigt";

export interface SurfaceValue {
  /** The crack yields when this reaches the strength that is left. */
  readonly effective: number;
  /** Its derivative by the traction. */
  readonly gradient: Vector;
  /** The jump per unit of the softening variable; the gradient itself if the flow is associative. */
  readonly flow: Vector;
  /** The derivative of the flow by the traction. */
  readonly flowSlope: Matrix;
}

/** A yield function and flow rule in the traction on a crack (Mosler 2005, (10) and (17)). */
export type YieldSurface = (traction: Vector, normal: Vector) => SurfaceValue;

/** The surface `normalShare` tn + κ |tm|^(2 exponent), with associative flow. */
function powerSurface(normalShare: number, coefficient: number, exponent: number): YieldSurface {
  return (traction, normal) => {
    const pull = dot(traction, normal);
    const shear = plus(traction, normal, -pull);
    const squared = Math.max(dot(shear, shear), 1e-60);
    const slope = 2 * exponent * coefficient * squared ** (exponent - 1);
    const flow = plus(scaled(normal, normalShare), shear, slope);
    const flowSlope = identity(normal.length).map((row, i) =>
      row.map(
        (same, j) => slope * (same - normal[i] * normal[j] + (2 * (exponent - 1) * shear[i] * shear[j]) / squared),
      ),
    );
    return { effective: normalShare * pull + coefficient * squared ** exponent, gradient: flow, flow, flowSlope };
  };
}

/** tn + κ (tm·tm)^n (Mosler 2005, (15)). With κ = 0 it is Rankine's. */
export function mixedModeSurface(coefficient: number, exponent = 1): YieldSurface {
  return powerSurface(1, coefficient, exponent);
}

export const rankineSurface: YieldSurface = mixedModeSurface(0);

/** |tm|: the crack slides and never opens. */
export const slidingSurface: YieldSurface = powerSurface(0, 1, 0.5);
