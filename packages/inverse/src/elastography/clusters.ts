/** Which of `count` equal intervals between the least and the largest modulus holds each. */
export function intervalsOf(moduli: Float64Array, count: number): Int32Array {
  const [least, most] = [moduli.reduce((a, b) => Math.min(a, b)), moduli.reduce((a, b) => Math.max(a, b))];
  return Int32Array.from(moduli, (modulus) =>
    Math.min(count - 1, Math.floor((count * (modulus - least)) / (most - least || 1))),
  );
}

/** No unknown counts for less than this share of its area. */
const LEAST_WEIGHT = 1e-3;

/**
 * The unknowns of a fit; Arnold, Reichling, Bruhns and Mosler (2010), table 1. Cells of one label share one, and a cell with
 * a negative label has its own. An unknown is μ times a scale that evens out their curvatures: at first the root of its area.
 */
export class Clusters {
  readonly unknownOf: Int32Array;
  /** Each unknown over its modulus. */
  scales: Float64Array;
  private readonly unknownShares: Float64Array;
  private readonly shares: Float64Array;

  constructor(areas: Float64Array, labels: Int32Array = new Int32Array(areas.length).fill(-1)) {
    const numbers = new Map<number, number>();
    this.unknownOf = labels.map((label, cell) => {
      const key = label < 0 ? -1 - cell : label;
      numbers.set(key, numbers.get(key) ?? numbers.size);
      return numbers.get(key) ?? 0;
    });
    const whole = areas.reduce((a, b) => a + b);
    this.shares = areas.map((area) => area / whole);
    this.unknownShares = this.sum(this.shares, numbers.size);
    this.scales = this.unknownShares.map(Math.sqrt);
  }

  /**
   * Scales each unknown by the geometric mean of its area and the curvature of g along its modulus. The curvature alone
   * would let cells that the measurements hardly see run wild.
   */
  balance(curvatures: Float64Array): void {
    const weights = curvatures.map((curvature, k) => Math.sqrt(curvature * this.unknownShares[k]));
    const whole = weights.reduce((a, b) => a + b);
    if (whole > 0)
      this.scales = weights.map((weight, k) =>
        Math.sqrt(Math.max(weight / whole, LEAST_WEIGHT * this.unknownShares[k])),
      );
  }

  /** A cluster starts from the mean of its cells. */
  pack(moduli: Float64Array): Float64Array {
    const sums = this.sum(moduli.map((modulus, cell) => this.shares[cell] * modulus));
    return sums.map((sum, k) => (this.scales[k] * sum) / this.unknownShares[k]);
  }

  unpack(unknowns: Float64Array): Float64Array {
    return Float64Array.from(this.unknownOf, (unknown) => unknowns[unknown] / this.scales[unknown]);
  }

  /** The gradient by the unknowns, from that by the moduli. */
  gather(gradient: Float64Array): Float64Array {
    return this.sum(gradient).map((sum, k) => sum / this.scales[k]);
  }

  /** Over the cells of each unknown. */
  sum(ofCells: Float64Array, count: number = this.scales.length): Float64Array {
    const sums = new Float64Array(count);
    for (let cell = 0; cell < ofCells.length; cell++) sums[this.unknownOf[cell]] += ofCells[cell];
    return sums;
  }
}
