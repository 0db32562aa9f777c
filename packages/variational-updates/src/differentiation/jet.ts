export type Scalar = Jet | number;

/** A number with its first and second derivatives by some variables: automatic differentiation in forward mode. */
export class Jet {
  /** A constant has no derivatives. `hessian` is the lower triangle, row by row. */
  private constructor(
    readonly value: number,
    readonly gradient: readonly number[] = [],
    private readonly hessian: readonly number[] = [],
  ) {}

  static of(value: Scalar): Jet {
    return typeof value === "number" ? new Jet(value) : value;
  }

  /** The independent variables that have these values. */
  static variables(values: readonly number[]): Jet[] {
    const hessian = new Array<number>((values.length * (values.length + 1)) / 2).fill(0);
    return values.map(
      (value, k) =>
        new Jet(
          value,
          values.map((_, l) => Number(k === l)),
          hessian,
        ),
    );
  }

  /** The chain rule, for a function of `inputs` with this value, these slopes and any second derivatives. */
  static compose(
    inputs: readonly Jet[],
    value: number,
    slopes: ArrayLike<number>,
    curvature?: (first: number, second: number) => number,
  ): Jet {
    const varying = inputs.find((input) => input.gradient.length > 0);
    if (!varying) return new Jet(value);
    const gradient = varying.gradient.map(() => 0);
    const hessian = varying.hessian.map(() => 0);
    inputs.forEach((input, a) => {
      const count = input.gradient.length;
      if (count === 0) return;
      for (let i = 0; i < count; i++) gradient[i] += slopes[a] * input.gradient[i];
      for (let k = 0; k < hessian.length; k++) hessian[k] += slopes[a] * input.hessian[k];
      for (let b = 0; curvature && b < inputs.length; b++) {
        const other = inputs[b].gradient;
        const factor = other.length > 0 ? curvature(a, b) : 0;
        for (let i = 0, k = 0; factor !== 0 && i < count; i++) {
          for (let j = 0; j <= i; j++) hessian[k++] += factor * input.gradient[i] * other[j];
        }
      }
    });
    return new Jet(value, gradient, hessian);
  }

  /** The sum of the products of two lists. */
  static dot(first: readonly Jet[], second: readonly Jet[]): Jet {
    const value = first.reduce((sum, entry, k) => sum + entry.value * second[k].value, 0);
    const slopes = [...second, ...first].map((entry) => entry.value);
    return Jet.compose([...first, ...second], value, slopes, (a, b) => Number(Math.abs(a - b) === first.length));
  }

  slope(variable: number): number {
    return this.gradient[variable] ?? 0;
  }

  curvature(first: number, second: number): number {
    const row = Math.max(first, second);
    return this.hessian[(row * (row + 1)) / 2 + Math.min(first, second)] ?? 0;
  }

  plus(other: Scalar): Jet {
    return Jet.compose([this, Jet.of(other)], this.value + Jet.of(other).value, [1, 1]);
  }

  minus(other: Scalar): Jet {
    return Jet.compose([this, Jet.of(other)], this.value - Jet.of(other).value, [1, -1]);
  }

  times(other: Scalar): Jet {
    return Jet.dot([this], [Jet.of(other)]);
  }

  over(other: Scalar): Jet {
    return this.times(Jet.of(other).power(-1));
  }

  power(exponent: number): Jet {
    // A derivative with the factor 0 is 0 even where its power is infinite.
    const term = (factor: number, lowered: number): number => factor && factor * this.value ** (exponent - lowered);
    return this.through(term(1, 0), term(exponent, 1), term(exponent * (exponent - 1), 2));
  }

  exp(): Jet {
    const value = Math.exp(this.value);
    return this.through(value, value, value);
  }

  log(): Jet {
    return this.through(Math.log(this.value), 1 / this.value, -(this.value ** -2));
  }

  private through(value: number, slope: number, curvature: number): Jet {
    return Jet.compose([this], value, [slope], () => curvature);
  }
}
