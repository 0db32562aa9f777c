import { invert3, product3, productTransposed3, symmetricEigen3 } from "@fissura/linalg";
import type { MaterialResponse } from "../material";

/**
 * An isotropic law in logarithmic principal strains: it splits the deformation into them, and turns principal Kirchhoff
 * stresses back into the stress and tangent of a response.
 */
export class PrincipalStretches {
  /** The logarithms of the elastic stretches. */
  readonly strains: Float64Array = new Float64Array(3);
  /** For the law to fill: the Kirchhoff stresses, and their derivatives by the strains, which must be symmetric. */
  readonly stresses: Float64Array = new Float64Array(3);
  readonly moduli: Float64Array = new Float64Array(9);
  /** The principal axes n in the deformed body, and F⁻¹ n, as rows. */
  readonly axes: Float64Array = new Float64Array(9);
  readonly pulledAxes: Float64Array = new Float64Array(9);
  /** The elastic part of the deformation gradient. */
  readonly elastic: Float64Array = new Float64Array(9);
  private readonly squares = new Float64Array(3);
  private readonly deformation = new Float64Array(9);
  private readonly inverse = new Float64Array(9);
  private readonly left = new Float64Array(9);
  private readonly dyads = new Float64Array(81);
  private readonly rates = new Float64Array(81);

  /** Returns false if the deformation is inverted. */
  split(gradient: Float64Array, inversePlastic?: Float64Array): boolean {
    const { deformation, elastic, squares } = this;
    for (let k = 0; k < 9; k++) elastic[k] = deformation[k] = gradient[k] + (k % 4 === 0 ? 1 : 0);
    if (!(invert3(deformation, this.inverse) > 0)) return false;
    if (inversePlastic) product3(deformation, inversePlastic, elastic);
    symmetricEigen3(productTransposed3(elastic, elastic, this.left), squares, this.axes);
    for (let a = 0; a < 3; a++) this.strains[a] = Math.log(squares[a]) / 2;
    productTransposed3(this.axes, this.inverse, this.pulledAxes);
    return Number.isFinite(this.strains[0] + this.strains[1] + this.strains[2]);
  }

  /** `shear` is (τ₁ − τ₂) / 2 (ε₁ − ε₂), which must be the same for every pair of axes, as in Hencky's law. */
  respond(shear: number, { stress, tangent, stressOnly }: MaterialResponse): void {
    const { axes, pulledAxes, dyads, rates, stresses, moduli, squares, strains } = this;
    for (let i = 0; i < 3; i++) {
      const first = stresses[0] * axes[i];
      const second = stresses[1] * axes[3 + i];
      const third = stresses[2] * axes[6 + i];
      for (let j = 0; j < 3; j++)
        stress[3 * i + j] = first * pulledAxes[j] + second * pulledAxes[3 + j] + third * pulledAxes[6 + j];
    }
    if (stressOnly) return;
    // Entry 9 k + 3 a + b is entry k of nₐ ⊗ F⁻¹ n_b. On these dyads the tangent has 21 entries in place of 81.
    for (let i = 0, at = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) {
        for (let a = i; a < 9; a += 3, at += 3) {
          dyads[at] = axes[a] * pulledAxes[j];
          dyads[at + 1] = axes[a] * pulledAxes[3 + j];
          dyads[at + 2] = axes[a] * pulledAxes[6 + j];
        }
      }
    }
    for (let a = 0; a < 3; a++) {
      const b = (a + 1) % 3;
      const c = (a + 2) % 3;
      const gap = squares[a] - squares[b];
      const spread = gap / (squares[a] + squares[b]);
      const close = Math.abs(spread) < 1e-3;
      const slope = close ? (1 + (spread * spread) / 3) / (squares[a] + squares[b]) : (strains[a] - strains[b]) / gap;
      const first = 2 * shear * slope * squares[a];
      const second = 2 * shear * slope * squares[b];
      const cross = first - stresses[a];
      const own = moduli[4 * a] - stresses[a];
      const withB = moduli[3 * a + b];
      const withC = moduli[3 * a + c];
      for (let k = 0; k < 81; k += 9) {
        const forth = dyads[k + 3 * a + b];
        const back = dyads[k + 3 * b + a];
        rates[k + 4 * a] = own * dyads[k + 4 * a] + withB * dyads[k + 4 * b] + withC * dyads[k + 4 * c];
        rates[k + 3 * a + b] = second * forth + cross * back;
        rates[k + 3 * b + a] = first * back + cross * forth;
      }
    }
    for (let k = 0; k < 9; k++) {
      const at = 9 * k;
      const d0 = dyads[at];
      const d1 = dyads[at + 1];
      const d2 = dyads[at + 2];
      const d3 = dyads[at + 3];
      const d4 = dyads[at + 4];
      const d5 = dyads[at + 5];
      const d6 = dyads[at + 6];
      const d7 = dyads[at + 7];
      const d8 = dyads[at + 8];
      for (let l = 0, r = 0; l <= k; l++, r += 9) {
        const head = d0 * rates[r] + d1 * rates[r + 1] + d2 * rates[r + 2] + d3 * rates[r + 3];
        const tail = d4 * rates[r + 4] + d5 * rates[r + 5] + d6 * rates[r + 6] + d7 * rates[r + 7] + d8 * rates[r + 8];
        tangent[at + l] = tangent[r + k] = head + tail;
      }
    }
  }
}
