// Symmetric tensors are stored as xx, yy, zz, xy, yz, xz.
import { invert3 } from "@fissura/linalg";

/** Beyond this size of the deviator of Cᵉ, against its mean, the series cost more than principal axes do. */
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
  const yy = tensor[1];
  const zz = tensor[2];
  const xy = tensor[3];
  const yz = tensor[4];
  const xz = tensor[5];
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
  tensor[1] = unit + linear * yy + square * (xy * xy + yy * yy + yz * yz);
  tensor[2] = unit + linear * zz + square * (xz * xz + yz * yz + zz * zz);
  tensor[3] = linear * xy + square * (xz * yz - zz * xy);
  tensor[4] = linear * yz + square * (xy * xz - xx * yz);
  tensor[5] = linear * xz + square * (xy * yz - yy * xz);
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
  /** Of ln Cᵉ, which is twice the strain. */
  private readonly deviator = new Float64Array(6);
  private readonly flow = new Float64Array(6);
  private readonly elastic = new Float64Array(9);
  private readonly inverse = new Float64Array(9);

  /** (Fᵖ)⁻¹ begins at `state[at]`. Returns false if the stretches are not small, or the deformation is inverted. */
  split(gradient: Float64Array, state: Float64Array, at: number): boolean {
    const { elastic, deviator } = this;
    let xx = 0;
    let yy = 0;
    let zz = 0;
    let xy = 0;
    let yz = 0;
    let xz = 0;
    for (let i = 0; i < 9; i += 3) {
      const a = gradient[i];
      const b = gradient[i + 1];
      const c = gradient[i + 2];
      const x = state[at + i] + (a * state[at] + b * state[at + 3] + c * state[at + 6]);
      const y = state[at + i + 1] + (a * state[at + 1] + b * state[at + 4] + c * state[at + 7]);
      const z = state[at + i + 2] + (a * state[at + 2] + b * state[at + 5] + c * state[at + 8]);
      elastic[i] = x;
      elastic[i + 1] = y;
      elastic[i + 2] = z;
      xx += x * x;
      yy += y * y;
      zz += z * z;
      xy += x * y;
      yz += y * z;
      xz += x * z;
    }
    if (!(invert3(elastic, this.inverse) > 0)) return false;
    const mean = (xx + yy + zz) / 3;
    const scale = 1 / mean;
    // From differences, so that rounding leaves no trace even near rest.
    deviator[0] = (xx - yy + (xx - zz)) * (scale / 3);
    deviator[1] = (yy - xx + (yy - zz)) * (scale / 3);
    deviator[2] = -deviator[0] - deviator[1];
    deviator[3] = xy * scale;
    deviator[4] = yz * scale;
    deviator[5] = xz * scale;
    if (!sumSeries(deviator, LOGARITHM)) return false;
    const third = (deviator[0] + deviator[1] + deviator[2]) / 3;
    let square = 0;
    for (let k = 0; k < 3; k++) {
      const normal = deviator[k] - third;
      deviator[k] = normal;
      square += normal * normal + 2 * deviator[3 + k] * deviator[3 + k];
    }
    this.volume = 1.5 * (Math.log(mean) + third);
    this.square = square / 4;
    return true;
  }

  /** Writes P = (Fᵉ)⁻ᵀ Σ (Fᵖ)⁻ᵀ, with Mandel's stress Σ, and then takes the (Fᵖ)⁻¹ in `state` through the flow. */
  respond(stress: Float64Array, state: Float64Array, at: number): void {
    const { deviator, flow, inverse, pressure, shear, relaxed } = this;
    const xx = pressure + shear * deviator[0];
    const yy = pressure + shear * deviator[1];
    const zz = pressure + shear * deviator[2];
    const xy = shear * deviator[3];
    const yz = shear * deviator[4];
    const xz = shear * deviator[5];
    for (let j = 0, row = at; j < 3; j++, row += 3) {
      const a = state[row];
      const b = state[row + 1];
      const c = state[row + 2];
      const x = xx * a + xy * b + xz * c;
      const y = xy * a + yy * b + yz * c;
      const z = xz * a + yz * b + zz * c;
      stress[j] = inverse[0] * x + inverse[3] * y + inverse[6] * z;
      stress[3 + j] = inverse[1] * x + inverse[4] * y + inverse[7] * z;
      stress[6 + j] = inverse[2] * x + inverse[5] * y + inverse[8] * z;
    }
    if (relaxed === 0) return;
    for (let k = 0; k < 6; k++) flow[k] = -0.5 * relaxed * deviator[k];
    sumSeries(flow, EXPONENTIAL);
    for (let row = at; row < at + 9; row += 3) {
      const a = state[row];
      const b = state[row + 1];
      const c = state[row + 2];
      state[row] = a + (a * flow[0] + b * flow[3] + c * flow[5]);
      state[row + 1] = b + (a * flow[3] + b * flow[1] + c * flow[4]);
      state[row + 2] = c + (a * flow[5] + b * flow[4] + c * flow[2]);
    }
  }
}
