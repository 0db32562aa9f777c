import { invert3, product3, productTransposed3 } from "@fissura/linalg";

/** Beyond this size of the deviator of b, against its mean, the series cost more than principal axes do. */
const LARGEST = 0.2;
const TERMS = 32;
/** Taylor's coefficients of ln(1 + x) and of exp(x) − 1, from the first power on. */
const LOGARITHM = Float64Array.from({ length: TERMS }, (_, k) => (-1) ** k / (k + 1));
const EXPONENTIAL = new Float64Array(TERMS);
for (let k = 0, factorial = 1; k < TERMS; factorial *= ++k + 1) EXPONENTIAL[k] = 1 / factorial;

/**
 * Replaces a symmetric tensor A without trace by a power series in it, unless A is too large. By Cayley and Hamilton
 * A³ = J₂ A + J₃ I, so each power is three numbers, the shares of I, A and A².
 */
function sumSeries(tensor: Float64Array, coefficients: Float64Array): boolean {
  const xx = tensor[0];
  const yy = tensor[4];
  const zz = tensor[8];
  const xy = tensor[1];
  const yz = tensor[5];
  const xz = tensor[2];
  const second = (xx * xx + yy * yy + zz * zz) / 2 + xy * xy + yz * yz + xz * xz;
  const third = xx * (yy * zz - yz * yz) + xy * (2 * yz * xz - xy * zz) - yy * xz * xz;
  const radius = Math.sqrt((4 / 3) * second);
  if (!(radius < LARGEST)) return false;
  let unit = 0;
  let linear = 0;
  let square = 0;
  for (let k = 0, p = 0, q = 1, r = 0, size = 1; size * Math.abs(coefficients[k]) > 1e-17; k++, size *= radius) {
    unit += coefficients[k] * p;
    linear += coefficients[k] * q;
    square += coefficients[k] * r;
    const highest = r;
    r = q;
    q = p + second * highest;
    p = third * highest;
  }
  tensor[0] = unit + linear * xx + square * (xx * xx + xy * xy + xz * xz);
  tensor[4] = unit + linear * yy + square * (xy * xy + yy * yy + yz * yz);
  tensor[8] = unit + linear * zz + square * (xz * xz + yz * yz + zz * zz);
  tensor[1] = tensor[3] = linear * xy + square * (xz * yz - zz * xy);
  tensor[5] = tensor[7] = linear * yz + square * (xy * xz - xx * yz);
  tensor[2] = tensor[6] = linear * xz + square * (xy * yz - yy * xz);
  return true;
}

/**
 * The logarithmic elastic strain and the exponential map by their series, summed to round-off. A metal's elastic
 * stretches are near 1, and there this costs a fraction of finding the principal axes.
 */
export class SmallStretches {
  /** The trace of the strain, and the square of its deviator. */
  volume = 0.5;
  square = 0.5;
  /** For the law to set: the mean Kirchhoff stress, the secant shear modulus, and the share of the deviator that flows. */
  pressure = 0.5;
  shear = 0.5;
  relaxed = 0.5;
  private readonly deviator = new Float64Array(9);
  private readonly deformation = new Float64Array(9);
  private readonly inverse = new Float64Array(9);
  private readonly elastic = new Float64Array(9);
  private readonly first = new Float64Array(9);
  private readonly second = new Float64Array(9);

  /** Returns false if the stretches are not small, or the deformation is inverted. */
  split(gradient: Float64Array, inversePlastic: Float64Array): boolean {
    const { deformation, deviator } = this;
    for (let k = 0; k < 9; k++) deformation[k] = gradient[k];
    for (let k = 0; k < 9; k += 4) deformation[k] += 1;
    if (!(invert3(deformation, this.inverse) > 0)) return false;
    productTransposed3(product3(deformation, inversePlastic, this.elastic), this.elastic, deviator);
    const mean = (deviator[0] + deviator[4] + deviator[8]) / 3;
    const scale = 1 / mean;
    for (let k = 0; k < 9; k += 4) deviator[k] -= mean;
    // What rounding left of the trace is as large as the deviator itself near rest.
    const left = (deviator[0] + deviator[4] + deviator[8]) / 3;
    for (let k = 0; k < 9; k += 4) deviator[k] -= left;
    for (let k = 0; k < 9; k++) deviator[k] *= scale;
    if (!sumSeries(deviator, LOGARITHM)) return false;
    const trace = deviator[0] + deviator[4] + deviator[8];
    for (let k = 0; k < 9; k += 4) deviator[k] -= trace / 3;
    let square = 0;
    for (let k = 0; k < 9; k++) {
      deviator[k] /= 2;
      square += deviator[k] * deviator[k];
    }
    this.volume = (3 * (Math.log(mean) + left * scale) + trace) / 2;
    this.square = square;
    return true;
  }

  /** Writes the first Piola-Kirchhoff stress, and adds the flow to the (Fᵖ)⁻¹ that begins at `state[at]`. */
  respond(stress: Float64Array, state: Float64Array, at: number): void {
    const { deviator, first, second, inverse, shear, relaxed } = this;
    for (let k = 0; k < 9; k++) first[k] = 2 * shear * deviator[k];
    for (let k = 0; k < 9; k += 4) first[k] += this.pressure;
    productTransposed3(first, inverse, stress);
    if (relaxed === 0) return;
    for (let k = 0; k < 9; k++) first[k] = -relaxed * deviator[k];
    sumSeries(first, EXPONENTIAL);
    product3(inverse, product3(first, this.elastic, second), first);
    for (let k = 0; k < 9; k++) state[at + k] += first[k];
  }
}
