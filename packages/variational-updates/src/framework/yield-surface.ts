import { InputError } from "@fissura/errors";
import { solveDense, symmetricEigen } from "@fissura/linalg";
import { DEVIATORS, unitMatrix } from "./deviators";

/** A convex function of a deviator, positively homogeneous of degree one. It writes its first two derivatives. */
export type Gauge = (deviator: ArrayLike<number>, gradient: number[], hessian: number[][]) => number;

/** The shape of a yield surface, from both sides: a flow is `multiplier` times the gradient of `equivalentStress`. */
export interface YieldSurface {
  readonly equivalentStress: Gauge;
  readonly multiplier: Gauge;
}

function quadraticGauge(matrix: readonly (readonly number[])[]): Gauge {
  return (deviator, gradient, hessian) => {
    let square = 0;
    for (let i = 0; i < 5; i++) {
      let sum = 0;
      for (let j = 0; j < 5; j++) sum += matrix[i][j] * deviator[j];
      gradient[i] = sum;
      square += sum * deviator[i];
    }
    const value = Math.sqrt(square);
    if (value === 0) return 0;
    for (let i = 0; i < 5; i++) gradient[i] /= value;
    for (let i = 0; i < 5; i++) {
      for (let j = 0; j < 5; j++) hessian[i][j] = (matrix[i][j] - gradient[i] * gradient[j]) / value;
    }
    return value;
  };
}

/** The yield stress in each direction, as a share of that of von Mises's surface; 1 by default. */
export type HillRatios = Partial<Readonly<Record<"xx" | "yy" | "zz" | "xy" | "yz" | "xz", number>>>;

/**
 * Hill's quadratic surface (1948), on the axes of the undeformed body.
 * @throws InputError if the surface is not closed
 */
export function hillSurface({ xx = 1, yy = 1, zz = 1, xy = 1, yz = 1, xz = 1 }: HillRatios): YieldSurface {
  const normal = [xx, yy, zz].map((ratio) => ratio ** -2);
  const half = (normal[0] + normal[1] + normal[2]) / 2;
  const form = (s: Float64Array, t: Float64Array): number =>
    (half - normal[0]) * (s[4] - s[8]) * (t[4] - t[8]) +
    (half - normal[1]) * (s[8] - s[0]) * (t[8] - t[0]) +
    (half - normal[2]) * (s[0] - s[4]) * (t[0] - t[4]) +
    3 * ((s[1] * t[1]) / xy ** 2 + (s[5] * t[5]) / yz ** 2 + (s[2] * t[2]) / xz ** 2);
  const matrix = DEVIATORS.map((s) => DEVIATORS.map((t) => form(s, t)));
  const inverse = solveDense(matrix, unitMatrix(5));
  if (!inverse || !(symmetricEigen(Float64Array.from(matrix.flat()), 5).values[0] > 1e-9)) {
    throw new InputError(
      "These ratios give an open yield surface, so some stress could never cause flow.",
      "Each of 1/xx, 1/yy and 1/zz must be less than the sum of the other two.",
    );
  }
  return { equivalentStress: quadraticGauge(matrix), multiplier: quadraticGauge(inverse) };
}

const MOST_ITERATIONS = 50;

/**
 * The surface of any equivalent stress φ. The pseudo stress of Mosler (2010), (15), is found for each flow A from
 * φ ∇φ = A, which makes φ the multiplier.
 */
export function surfaceOf(equivalentStress: Gauge): YieldSurface {
  const multiplier: Gauge = (flow, gradient, hessian) => {
    const length = Math.hypot(flow[0], flow[1], flow[2], flow[3], flow[4]);
    const direction = gradient.map((_, i) => flow[i] / length);
    const at = (pseudo: number[]): { pseudo: number[]; value: number; misfit: number[]; size: number } => {
      const value = equivalentStress(pseudo, gradient, hessian);
      const misfit = direction.map((entry, i) => entry - value * gradient[i]);
      return { pseudo, value, misfit, size: Math.hypot(...misfit) };
    };
    let here = at(direction);
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const { pseudo, value, misfit, size } = here;
      const matrix = hessian.map((row, i) => row.map((entry, j) => value * entry + gradient[i] * gradient[j]));
      const solved = solveDense(matrix, [...unitMatrix(5), misfit]);
      if (!solved) break;
      if (size < 1e-14) {
        for (let i = 0; i < 5; i++) gradient[i] = pseudo[i] / value;
        for (let i = 0; i < 5; i++) {
          for (let j = 0; j < 5; j++) hessian[i][j] = (solved[i][j] - gradient[i] * gradient[j]) / (value * length);
        }
        return value * length;
      }
      for (let share = 1; share > 1e-3 && !(here.size < size); share /= 2) {
        here = at(pseudo.map((entry, i) => entry + share * solved[5][i]));
      }
    }
    return Number.NaN;
  };
  return { equivalentStress, multiplier };
}
