import { symmetricEigen3 } from "./eigen3";

interface ScalarFunction {
  value(x: number): number;
  /** The divided difference, which must keep its digits as the two meet. */
  slope(a: number, b: number): number;
  /** Taylor's coefficient of order 2 at x, and the ratio of that of `order + 1` to that of `order`. */
  second(x: number): number;
  ratio(x: number, order: number): number;
}

const FUNCTIONS: Readonly<Record<"exp" | "log", ScalarFunction>> = {
  exp: {
    value: Math.exp,
    slope: (a, b) => Math.exp(b) * (a === b ? 1 : Math.expm1(a - b) / (a - b)),
    second: (x) => Math.exp(x) / 2,
    ratio: (_, order) => 1 / (order + 1),
  },
  log: {
    value: Math.log,
    slope: (a, b) => (a === b ? 1 / b : Math.log1p((a - b) / b) / (a - b)),
    second: (x) => -0.5 / (x * x),
    ratio: (x, order) => -order / ((order + 1) * x),
  },
};

/** The second divided difference; by Taylor's series where the arguments are too close to subtract. */
function secondDifference(scalar: ScalarFunction, a: number, b: number, c: number): number {
  const low = Math.min(a, b, c);
  const high = Math.max(a, b, c);
  const middle = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  const spread = Math.abs((high - low) * scalar.ratio(middle, 2));
  if (spread > 0.005) {
    return (scalar.slope(high, middle) - scalar.slope(middle, low)) / (high - low);
  }
  let coefficient = scalar.second(middle);
  let sum = coefficient;
  for (let order = 2, power = 1, powers = 1, size = spread; size > Number.EPSILON; order++, size *= spread) {
    coefficient *= scalar.ratio(middle, order);
    power *= low - middle;
    powers = powers * (high - middle) + power;
    sum += coefficient * powers;
  }
  return sum;
}

/** Writes R S Rᵀ for a symmetric S. Entry (i, j) of R is `axes[row i + column j]`. */
function turn(axes: Float64Array, row: number, column: number, tensor: Float64Array, out: Float64Array): void {
  for (let i = 0; i < 3; i++) {
    const a = axes[row * i];
    const b = axes[row * i + column];
    const c = axes[row * i + 2 * column];
    const x = a * tensor[0] + b * tensor[1] + c * tensor[2];
    const y = a * tensor[1] + b * tensor[4] + c * tensor[5];
    const z = a * tensor[2] + b * tensor[5] + c * tensor[8];
    for (let j = 0, at = 0; j <= i; j++, at += row) {
      out[3 * i + j] = out[3 * j + i] = x * axes[at] + y * axes[at + column] + z * axes[at + 2 * column];
    }
  }
}

/**
 * The exponential or logarithm of a symmetric 3 × 3 tensor, with its first and second derivatives along fixed symmetric
 * directions. They come from divided differences in the eigenbasis, and hold also where eigenvalues repeat.
 */
export class SymmetricFunction {
  readonly value: Float64Array = new Float64Array(9);
  /** The derivative along each direction. */
  readonly slopes: readonly Float64Array[];
  private readonly scalar: ScalarFunction;
  private readonly values = new Float64Array(3);
  private readonly axes = new Float64Array(9);
  private readonly turned: readonly Float64Array[];
  private readonly differences = new Float64Array(27);
  private readonly principal = new Float64Array(9);
  private readonly half = new Float64Array(9);

  constructor(
    name: "exp" | "log",
    private readonly directions: readonly Float64Array[] = [],
  ) {
    this.scalar = FUNCTIONS[name];
    this.slopes = directions.map(() => new Float64Array(9));
    this.turned = directions.map(() => new Float64Array(9));
  }

  /** Sets `value` and `slopes`. Returns false if they are not finite, as with the logarithm of an indefinite tensor. */
  at(tensor: Float64Array): boolean {
    const { scalar, values, principal, differences, turned, axes } = this;
    symmetricEigen3(tensor, values, axes);
    for (let a = 0; a < 3; a++) {
      for (let b = 0; b <= a; b++) {
        differences[3 * a + b] = differences[3 * b + a] = scalar.slope(values[a], values[b]);
        principal[3 * a + b] = principal[3 * b + a] = a === b ? scalar.value(values[a]) : 0;
      }
    }
    turn(axes, 1, 3, principal, this.value);
    for (let i = 0; i < turned.length; i++) {
      turn(axes, 3, 1, this.directions[i], turned[i]);
      for (let k = 0; k < 9; k++) principal[k] = differences[k] * turned[i][k];
      turn(axes, 1, 3, principal, this.slopes[i]);
    }
    return Number.isFinite(this.value[0] + this.value[4] + this.value[8]);
  }

  /** Adds to `out[i][j]` the second derivative of `weight : value` along directions i and j. `weight` is symmetric. */
  addCurvature(weight: Float64Array, out: number[][]): void {
    const { scalar, values, principal, differences, turned, half } = this;
    for (let a = 0; a < 3; a++) {
      for (let b = 0; b <= a; b++) {
        for (let c = 0; c <= b; c++) {
          const twice = 2 * secondDifference(scalar, values[a], values[b], values[c]);
          differences[9 * a + 3 * b + c] = differences[9 * a + 3 * c + b] = differences[9 * b + 3 * a + c] = twice;
          differences[9 * b + 3 * c + a] = differences[9 * c + 3 * a + b] = differences[9 * c + 3 * b + a] = twice;
        }
      }
    }
    turn(this.axes, 3, 1, weight, principal);
    for (let i = 0; i < turned.length; i++) {
      const along = turned[i];
      for (let b = 0, k = 0; b < 3; b++) {
        const x = along[b];
        const y = along[3 + b];
        const z = along[6 + b];
        for (let c = 0; c < 3; c++, k++) {
          half[k] =
            differences[k] * principal[c] * x +
            differences[9 + k] * principal[3 + c] * y +
            differences[18 + k] * principal[6 + c] * z;
        }
      }
      const xy = half[1] + half[3];
      const xz = half[2] + half[6];
      const yz = half[5] + half[7];
      for (let j = 0; j <= i; j++) {
        const other = turned[j];
        const diagonal = half[0] * other[0] + half[4] * other[4] + half[8] * other[8];
        const sum = diagonal + xy * other[1] + xz * other[2] + yz * other[5];
        out[i][j] += sum;
        if (j < i) out[j][i] += sum;
      }
    }
  }
}
