import type { Softening } from "@fissura/materials";
import { dot, identity, type Matrix, plus, scaled, times, type Vector, zeros } from "../kinematics/voigt";

export interface SurfaceValue {
  /** The crack yields when this reaches the strength that is left. */
  readonly effective: number;
  /** Its derivative by the traction. */
  readonly gradient: Vector;
  /** The jump per unit of the softening variable; the gradient itself if the flow is associative. */
  readonly flow: Vector;
  /** The derivative of the flow by the traction. */
  readonly flowSlope: Matrix;
  /** Of a surface with internal variables. */
  readonly evolution?: {
    /** Their growth per unit of the softening variable, and its derivative by the traction. */
    readonly rates: Vector;
    readonly rateSlope: Matrix;
    /** The derivatives by them of `effective`, of each entry of the flow, and of each rate. */
    readonly byInternal: Matrix;
  };
}

/** A yield function with its rules for the jump and for any further internal variables (Mosler 2005, (10) and (17) to (22)). */
export interface YieldSurface {
  (traction: Vector, normal: Vector, internal: Vector): SurfaceValue;
  /** How many internal variables it has in 2D or 3D. They start at zero. */
  internalLength?(dimension: number): number;
  /** Whether they do all the softening, so that the strength stays whole. */
  readonly keepsStrength?: boolean;
  /** Of a surface whose centre moves: the work of that centre on the jump so far, which makes the dissipation exact. */
  shiftWork?(internal: Vector): number;
  /** How much the bulk's plastic flow at onset shortens one principal axis, for a unit stretch of another. 0 by default. */
  readonly contraction?: number;
}

/** `normalShare` tn + κ |tm|^(2 exponent) with associative flow, and its shear term for a unit κ. */
function powerValue(
  traction: Vector,
  normal: Vector,
  normalShare: number,
  coefficient: number,
  exponent: number,
): SurfaceValue & { term: number; termSlope: Vector } {
  const pull = dot(traction, normal);
  const shear = plus(traction, normal, -pull);
  const squared = Math.max(dot(shear, shear), 1e-60);
  const term = squared ** exponent;
  const slope = (2 * exponent * term) / squared;
  const flow = plus(scaled(normal, normalShare), shear, coefficient * slope);
  const flowSlope = identity(normal.length).map((row, i) =>
    row.map(
      (same, j) =>
        coefficient * slope * (same - normal[i] * normal[j] + (2 * (exponent - 1) * shear[i] * shear[j]) / squared),
    ),
  );
  return {
    effective: normalShare * pull + coefficient * term,
    gradient: flow,
    flow,
    flowSlope,
    term,
    termSlope: scaled(shear, slope),
  };
}

/**
 * tn + κ (tm·tm)^n (Mosler 2005, (15)). With κ = 0 it is Rankine's. κ rises by `growth` times the internal variable
 * of (78), whose rate is (tm·tm)^n.
 */
export function mixedModeSurface(coefficient: number, exponent = 1, growth = 0): YieldSurface {
  if (growth === 0) return (traction, normal) => powerValue(traction, normal, 1, coefficient, exponent);
  const surface: YieldSurface = (traction, normal, [sheared]) => {
    const value = powerValue(traction, normal, 1, coefficient + growth * sheared, exponent);
    const { term, termSlope } = value;
    const byInternal = [term, ...termSlope, 0].map((slope) => [growth * slope]);
    return { ...value, evolution: { rates: [term], rateSlope: [termSlope], byInternal } };
  };
  return Object.assign(surface, { internalLength: () => 1 });
}

export const rankineSurface: YieldSurface = mixedModeSurface(0);

/** |tm|: the crack slides and never opens. It forms on a plane of largest shear. */
export const slidingSurface: YieldSurface = Object.assign(
  (traction: Vector, normal: Vector) => powerValue(traction, normal, 0, 1, 0.5),
  { contraction: 1 },
);

/** |t| (Mosler 2005, (12)): the jump follows the traction. */
export const normSurface: YieldSurface = (traction) => {
  const effective = Math.max(Math.hypot(...traction), 1e-30);
  const flow = scaled(traction, 1 / effective);
  const flowSlope = identity(flow.length).map((row, i) => scaled(plus(row, flow, -flow[i]), 1 / effective));
  return { effective, gradient: flow, flow, flowSlope };
};

/**
 * |t − q| (Mosler 2005, (11)). The surface keeps its size, and its centre q moves against the jump by as much as the
 * softening curve has fallen.
 */
export function kinematicSurface(softening: Softening): YieldSurface {
  const surface: YieldSurface = (traction, normal, jump) => {
    const size = Math.hypot(...jump);
    const slope = softening.slope(size);
    const moved = size * Math.abs(slope) > 1e-9 * softening.tensileStrength || slope === 0;
    const secant = moved ? (softening.traction(size) - softening.tensileStrength) / size : slope;
    const way = moved ? scaled(jump, 1 / size) : zeros(jump.length);
    // The derivative of t − q by the jump, which is symmetric.
    const shift = identity(jump.length).map((row, i) => plus(scaled(row, -secant), way, (secant - slope) * way[i]));
    const value = normSurface(plus(traction, jump, -secant), normal, []);
    const turns = value.flowSlope.map((row) => times(shift, row));
    const byInternal = [times(shift, value.gradient), ...turns, ...turns];
    return { ...value, evolution: { rates: value.flow, rateSlope: value.flowSlope, byInternal } };
  };
  const shiftWork = (jump: Vector): number =>
    softening.work(Math.hypot(...jump)) - softening.tensileStrength * Math.hypot(...jump);
  return Object.assign(surface, { internalLength: (dimension: number) => dimension, keepsStrength: true, shiftWork });
}
