// The field is the real part of −Φ / 2π, where Φ(y) = ∫ q ln(y − x) + u n / (y − x) ds in complex numbers. Outside a
// cluster Φ = a₀ ln w + Σ aₖ (R/w)ᵏ, and inside a distant one Σ bₖ (w/R)ᵏ, with w taken from the centre (Greengard and
// Rokhlin 1987). An expansion is stored as pairs of real and imaginary parts.
import { SEGMENT } from "../laplace/integrals";
import type { Cluster } from "./cluster-tree";

const TERMS = 28;
export const EXPANSION: number = 2 * TERMS;

/** n choose k, at `n * 2 * TERMS + k`. */
const BINOMIAL: Float64Array = new Float64Array(4 * TERMS * TERMS);
for (let n = 0, row = 0; n < 2 * TERMS; n++, row += 2 * TERMS) {
  BINOMIAL[row] = 1;
  for (let k = 1; k <= n; k++) BINOMIAL[row + k] = BINOMIAL[row - 2 * TERMS + k - 1] + BINOMIAL[row - 2 * TERMS + k];
}

const work: Float64Array = new Float64Array(EXPANSION);

/** Adds the exact moments of a cluster's own elements. */
export function addMoments(
  outer: Float64Array,
  { x, y, radius }: Cluster,
  elements: Int32Array,
  segments: Float64Array,
  values: Float64Array,
  fluxes: Float64Array,
): void {
  for (const element of elements) {
    const at = SEGMENT * element;
    const [aX, aY] = [(segments[at] - x) / radius, (segments[at + 1] - y) / radius];
    const [bX, bY] = [(segments[at + 2] - x) / radius, (segments[at + 3] - y) / radius];
    const length = radius * Math.sqrt((bX - aX) ** 2 + (bY - aY) ** 2);
    const [value, valueChange] = [values[2 * element], values[2 * element + 1] - values[2 * element]];
    const [flux, fluxChange] = [length * fluxes[2 * element], length * (fluxes[2 * element + 1] - fluxes[2 * element])];
    outer[0] += flux + fluxChange / 2;
    // The means of xᵏ and of s xᵏ over the element are Σ aʲbᵏ⁻ʲ / (k + 1) and Σ (j + 1) bʲaᵏ⁻ʲ / (k + 1)(k + 2).
    let powerX = 1;
    let powerY = 0;
    let sumX = 1;
    let sumY = 0;
    let rampX = 1;
    let rampY = 0;
    for (let k = 1; k < TERMS; k++) {
      const dipoleX = (value * sumX + (valueChange * rampX) / (k + 1)) / k;
      const dipoleY = (value * sumY + (valueChange * rampY) / (k + 1)) / k;
      let kept = powerX * bX - powerY * bY;
      powerY = powerX * bY + powerY * bX;
      powerX = kept;
      kept = sumX * aX - sumY * aY + powerX;
      sumY = sumX * aY + sumY * aX + powerY;
      sumX = kept;
      kept = rampX * aX - rampY * aY + (k + 1) * powerX;
      rampY = rampX * aY + rampY * aX + (k + 1) * powerY;
      rampX = kept;
      const share = 1 / (k * (k + 1));
      outer[2 * k] +=
        (bY - aY) * dipoleX + (bX - aX) * dipoleY - share * (flux * sumX + (fluxChange * rampX) / (k + 2));
      outer[2 * k + 1] +=
        (bY - aY) * dipoleY - (bX - aX) * dipoleX - share * (flux * sumY + (fluxChange * rampY) / (k + 2));
    }
  }
}

/** target[k] = source[k] zᵏ */
function timesPowers(target: Float64Array, source: Float64Array, x: number, y: number): void {
  for (let k = 0, powerX = 1, powerY = 0; k < EXPANSION; k += 2) {
    const real = source[k] * powerX - source[k + 1] * powerY;
    target[k + 1] = source[k] * powerY + source[k + 1] * powerX;
    target[k] = real;
    const kept = powerX * x - powerY * y;
    powerY = powerX * y + powerY * x;
    powerX = kept;
  }
}

/** work[target] += z work[source] */
function shiftTerm(target: number, source: number, x: number, y: number): void {
  work[2 * target] += x * work[2 * source] - y * work[2 * source + 1];
  work[2 * target + 1] += x * work[2 * source + 1] + y * work[2 * source];
}

/** Adds a child's outer expansion to its parent's. */
export function shiftOuter(outer: Float64Array, parent: Cluster, childOuter: Float64Array, child: Cluster): void {
  const [x, y] = [(child.x - parent.x) / parent.radius, (child.y - parent.y) / parent.radius];
  timesPowers(work, childOuter, child.radius / parent.radius, 0);
  for (let pass = 1; pass < TERMS - 1; pass++) for (let k = TERMS - 1; k > pass; k--) shiftTerm(k, k - 1, x, y);
  outer[0] += work[0];
  for (let k = 1, powerX = x, powerY = y; k < TERMS; k++) {
    outer[2 * k] += work[2 * k] - (work[0] * powerX) / k;
    outer[2 * k + 1] += work[2 * k + 1] - (work[0] * powerY) / k;
    [powerX, powerY] = [powerX * x - powerY * y, powerX * y + powerY * x];
  }
}

/** Adds a parent's inner expansion to its child's. */
export function shiftInner(childInner: Float64Array, child: Cluster, inner: Float64Array, parent: Cluster): void {
  const [x, y] = [(child.x - parent.x) / parent.radius, (child.y - parent.y) / parent.radius];
  work.set(inner);
  for (let pass = 0; pass < TERMS - 1; pass++) for (let k = TERMS - 2; k >= pass; k--) shiftTerm(k, k + 1, x, y);
  timesPowers(work, work, child.radius / parent.radius, 0);
  for (let k = 0; k < EXPANSION; k++) childInner[k] += work[k];
}

/** Adds the outer expansion of a source to the inner one of a distant target. */
export function convert(inner: Float64Array, target: Cluster, outer: Float64Array, source: Cluster): void {
  const [x, y] = [source.x - target.x, source.y - target.y];
  const squared = x * x + y * y;
  timesPowers(work, outer, (-source.radius * x) / squared, (source.radius * y) / squared);
  const [stepX, stepY] = [(target.radius * x) / squared, (-target.radius * y) / squared];
  for (let l = 0, powerX = 1, powerY = 0; l < TERMS; l++) {
    let real = l === 0 ? (outer[0] * Math.log(squared)) / 2 : -outer[0] / l;
    let imaginary = 0;
    for (let k = 1, at = 2 * TERMS * l + l; k < TERMS; k++, at += 2 * TERMS) {
      real += BINOMIAL[at] * work[2 * k];
      imaginary += BINOMIAL[at] * work[2 * k + 1];
    }
    inner[2 * l] += real * powerX - imaginary * powerY;
    inner[2 * l + 1] += real * powerY + imaginary * powerX;
    const kept = powerX * stepX - powerY * stepY;
    powerY = powerX * stepY + powerY * stepX;
    powerX = kept;
  }
}

/** Writes the field and its gradient at a point of the cluster into three places from `at`. */
export function evaluateInner(
  inner: Float64Array,
  cluster: Cluster,
  pointX: number,
  pointY: number,
  result: Float64Array,
  at: number,
): void {
  const [x, y] = [(pointX - cluster.x) / cluster.radius, (pointY - cluster.y) / cluster.radius];
  let real = 0;
  let imaginary = 0;
  let slopeX = 0;
  let slopeY = 0;
  for (let k = EXPANSION - 2; k >= 0; k -= 2) {
    let kept = slopeX * x - slopeY * y + real;
    slopeY = slopeX * y + slopeY * x + imaginary;
    slopeX = kept;
    kept = real * x - imaginary * y + inner[k];
    imaginary = real * y + imaginary * x + inner[k + 1];
    real = kept;
  }
  result[at] = -real / (2 * Math.PI);
  result[at + 1] = -slopeX / (2 * Math.PI * cluster.radius);
  result[at + 2] = slopeY / (2 * Math.PI * cluster.radius);
}
