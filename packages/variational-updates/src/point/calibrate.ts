import { InputError, SolverError } from "@fissura/errors";
import { dot, levenbergMarquardt } from "@fissura/linalg";
import type { Material } from "@fissura/materials";
import { drivePoint } from "./drive-point";
import { type Cycling, cyclicHistory, type History, mixedHistory } from "./histories";
import { COMPONENTS, type Component } from "./point-stepper";

/** One component of a test from rest, in order of time. The other components are free of stress. */
export interface MeasuredCurve {
  readonly component: Component;
  readonly strain: readonly number[];
  readonly stress: readonly number[];
}

export interface MeasuredLife {
  readonly cycling: Omit<Cycling, "cycles">;
  readonly life: number;
}

export interface Calibration {
  readonly values: readonly number[];
  /** The root mean square: of stresses as a share of their curve's largest, and of the logarithms of lives. */
  readonly misfit: number;
  /** How many independent combinations of the parameters the data determine. */
  readonly rank: number;
  readonly converged: boolean;
}

/** A curve is followed in about this many steps, or in one for each of its points. */
const CURVE_STEPS = 500;
/** A life beyond this many times the measured one is extrapolated from the damage so far. */
const PATIENCE = 3;

/** One leg to each strain of a curve. */
export function curveHistory({ component, strain }: MeasuredCurve): History {
  const changes = strain.map((value, k) => Math.abs(value - (strain[k - 1] ?? 0)));
  const length = changes.reduce((sum, change) => sum + change, 0) || 1;
  return mixedHistory(
    strain.map((value) => ({ strain: { [component]: value } })),
    changes.map((change) => Math.max(1, Math.round((CURVE_STEPS * change) / length))),
  );
}

/** The stresses of a law at the strains of a curve; zero after rupture. */
export function stressesAlong(law: Material, curve: MeasuredCurve): number[] {
  const stresses = curve.strain.map(() => 0);
  for (const { time, stress } of drivePoint(law, curveHistory(curve))) {
    if (time > 0 && Number.isInteger(time)) stresses[time - 1] = stress[COMPONENTS.indexOf(curve.component)];
  }
  return stresses;
}

/**
 * The life itself jumps with the parameters, as damage rests after each reversal, and its slope would mislead a fit. So
 * the damage of the last whole cycle is carried on at an even rate.
 */
function smoothLife(law: Material, { cycling, life }: MeasuredLife): number {
  const cycles = Math.ceil(PATIENCE * life);
  let [whole, before, now] = [0, 0, 0];
  for (const point of drivePoint(law, cyclicHistory({ ...cycling, cycles }))) {
    if (point.life !== undefined) {
      const even = whole + (1 - now) / (now - before);
      // A sudden end, or one in the first cycles, has no steady rate.
      return whole >= 2 && Math.abs(even - point.life) < 0.5 ? even : point.life;
    }
    if (Number.isInteger(point.time)) [whole, before, now] = [point.time, now, law.failure?.(point.internal) ?? 0];
  }
  return cycles / now;
}

function residualsOf(law: Material, curves: readonly MeasuredCurve[], lives: readonly MeasuredLife[]): Float64Array {
  const ofCurves = curves.flatMap((curve) => {
    const largest = curve.stress.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const scale = largest * Math.sqrt(curve.stress.length);
    return stressesAlong(law, curve).map((value, k) => (value - curve.stress[k]) / scale);
  });
  const ofLives = lives.map((test) => Math.log(smoothLife(law, test) / test.life) / Math.sqrt(lives.length));
  return Float64Array.from([...ofCurves, ...ofLives]);
}

/**
 * Fits positive parameters, in their logarithms, to curves and lives. Each curve weighs as much as all lives together.
 * The minimum is a local one, and agreement with the data that were fitted validates nothing.
 * @throws SolverError if the starting values give no curve or no finite life
 */
export function calibrate(
  lawOf: (values: readonly number[]) => Material,
  start: readonly number[],
  curves: readonly MeasuredCurve[],
  lives: readonly MeasuredLife[] = [],
): Calibration {
  const valuesAt = (point: Float64Array): number[] => start.map((value, k) => value * Math.exp(point[k]));
  const fit = levenbergMarquardt((point) => {
    try {
      const residuals = residualsOf(lawOf(valuesAt(point)), curves, lives);
      return residuals.every(Number.isFinite) ? residuals : undefined;
    } catch (error) {
      if (error instanceof InputError || error instanceof SolverError) return undefined;
      throw error;
    }
  }, new Float64Array(start.length));
  if (!fit) {
    throw new SolverError(
      "The fit cannot start: with the given values the material cannot follow a curve, or takes no damage in some test.",
      "Start from values that are closer, such as a lower yield stress or threshold.",
    );
  }
  const misfit = Math.sqrt(dot(fit.residuals, fit.residuals) / (curves.length + Math.sign(lives.length)));
  return { values: valuesAt(fit.point), misfit, rank: fit.rank, converged: fit.converged };
}
