import { product3, RotationSvd } from "@fissura/linalg";
import { type ElasticModuli, lameConstants } from "@fissura/materials";

export interface CorotatedParameters extends ElasticModuli {
  /** σ_e: the elastic stretches stay between its inverse and it. Without it nothing flows. */
  readonly elasticLimit?: number;
  /** σ_p: flow that would take a plastic stretch beyond it, or its inverse, does not happen. */
  readonly plasticLimit?: number;
}

/**
 * Ψ has a kink where the two least stretches sum to zero, and a strong pull drives a cell right into it. Below this sum
 * a parabola takes the sum's place in Σ σᵢ, so that Newton's method has a smooth minimum to find.
 */
const ROUNDING = 0.1;
const LEAST_STRETCH = 1e-3;

/**
 * Corotated elasticity, Ψ = μ Σ (σᵢ − 1)² + λ/2 (Σ σᵢ − 3)² in the singular values of F F_p⁻¹, with flow by clamping
 * them; Hegemann (2013), 4.3. It has an answer for inverted cells. Tensors are 3 × 3 by rows, in plane strain too.
 */
export class Corotated {
  readonly mu: number;
  readonly lambda: number;
  /** Of the elastic part, at the last `deform`. */
  readonly svd: RotationSvd;
  /** The principal values of the elastic Piola stress. */
  readonly principal = new Float64Array(3);
  /** The derivative of the rounded Σ σᵢ by each σᵢ. */
  private readonly rates = new Float64Array(3);
  /** The derivative of Ψ = μ Σ σᵢ² + g(Σ σᵢ) by that sum. */
  private tension = 0;
  private readonly plasticSvd: RotationSvd;
  private readonly elastic = new Float64Array(9);
  private readonly factor = new Float64Array(9);
  private readonly trial = new Float64Array(9);
  /** The right singular vectors, times F_p⁻¹, as rows. */
  private readonly pulled = new Float64Array(9);
  private readonly projected = new Float64Array(12);
  private readonly mode = new Float64Array(12);

  constructor(
    private readonly parameters: CorotatedParameters,
    private readonly dimension: 2 | 3,
  ) {
    ({ mu: this.mu, lambda: this.lambda } = lameConstants(parameters));
    this.svd = new RotationSvd(dimension);
    this.plasticSvd = new RotationSvd(dimension);
  }

  /** The most energy that the elastic limit lets it store. */
  get mostEnergy(): number {
    const { elasticLimit, plasticLimit } = this.parameters;
    if (elasticLimit === undefined || plasticLimit !== undefined) return Number.POSITIVE_INFINITY;
    return (this.mu + (this.lambda * this.dimension) / 2) * this.dimension * (elasticLimit - 1) ** 2;
  }

  /** Moves to a state, to which the other methods refer. @returns Ψ */
  deform(deformation: Float64Array, plasticInverse: Float64Array): number {
    const { mu, lambda, principal, pulled, rates, dimension } = this;
    const { values, right } = this.svd.decompose(product3(deformation, plasticInverse, this.elastic));
    const lack = Math.max(0, ROUNDING - values[dimension - 2] - values[dimension - 1]);
    const rounding = (lack * lack) / (2 * ROUNDING);
    const trace = values[0] + values[1] + values[2] - 3 + rounding;
    rates[0] = rates[2] = 1;
    rates[dimension - 2] = rates[dimension - 1] = 1 - lack / ROUNDING;
    this.tension = lambda * trace - 2 * mu;
    let energy = (lambda / 2) * trace * trace - 2 * mu * rounding;
    for (let i = 0; i < 3; i++) {
      energy += mu * (values[i] - 1) * (values[i] - 1);
      principal[i] = 2 * mu * (values[i] - rates[i]) + lambda * trace * rates[i];
      for (let k = 0; k < 3; k++) {
        pulled[3 * i + k] =
          plasticInverse[3 * k] * right[3 * i] +
          plasticInverse[3 * k + 1] * right[3 * i + 1] +
          plasticInverse[3 * k + 2] * right[3 * i + 2];
      }
    }
    return energy;
  }

  /** P = P_e F_p⁻ᵀ, (4.32). */
  stress(out: Float64Array): Float64Array {
    const { principal, pulled } = this;
    const { left } = this.svd;
    for (let i = 0; i < 3; i++) {
      for (let k = 0; k < 3; k++) {
        out[3 * i + k] =
          principal[0] * left[i] * pulled[k] +
          principal[1] * left[3 + i] * pulled[3 + k] +
          principal[2] * left[6 + i] * pulled[6 + k];
      }
    }
    return out;
  }

  /**
   * Writes ∇Nₐ · ∂P/∂F · ∇N_b times `volume`, for shape functions with these gradients. In the singular frame the tangent
   * (4.9) to (4.21) is 2μ I, plus λ on the rotation, plus one term for each twist, whose modulus is
   * (Pᵢ + Pⱼ) / (σᵢ + σⱼ). With `definite` that is kept from going negative.
   */
  stiffness(slopes: Float64Array, volume: number, definite: boolean, block: Float64Array): void {
    const { dimension, mu, rates, tension, pulled, projected: p } = this;
    const { values } = this.svd;
    const count = slopes.length / 3;
    const size = count * dimension;
    for (let a = 0; a < 3 * count; a += 3) {
      for (let i = 0; i < 3; i++)
        p[a + i] = pulled[3 * i] * slopes[a] + pulled[3 * i + 1] * slopes[a + 1] + pulled[3 * i + 2] * slopes[a + 2];
    }
    block.fill(0);
    this.addStretching(count, volume * this.lambda, rates, block);
    const isRounded = rates[1] < 1;
    if (isRounded && !(definite && tension < 0))
      this.addStretching(
        count,
        (volume * tension) / ROUNDING,
        rates.map((rate) => Number(rate < 1)),
        block,
      );
    const least = definite ? -2 * mu : Number.NEGATIVE_INFINITY;
    for (let j = 1; j < dimension; j++) {
      for (let i = 0; i < j; i++) {
        const twist = rates[i] < 1 ? 2 / ROUNDING : (rates[i] + rates[j]) / (values[i] + values[j]);
        this.addShearing(count, (volume * Math.max(least, tension * twist)) / 2, i, j, -1, block);
        if (rates[i] === rates[j]) continue;
        const shear = (rates[i] - rates[j]) / Math.max(values[i] - values[j], LEAST_STRETCH);
        this.addShearing(count, (volume * Math.max(least, tension * shear)) / 2, i, j, 1, block);
      }
    }
    for (let a = 0; a < count; a++) {
      for (let b = 0; b <= a; b++) {
        const shear =
          2 * mu * volume * (p[3 * a] * p[3 * b] + p[3 * a + 1] * p[3 * b + 1] + p[3 * a + 2] * p[3 * b + 2]);
        for (let k = 0; k < dimension; k++) block[size * (dimension * a + k) + dimension * b + k] += shear;
      }
    }
    for (let r = 0; r < size; r++) for (let c = 0; c < r; c++) block[size * c + r] = block[size * r + c];
  }

  /** Updates F_p⁻¹ in place so that the elastic stretches are within their limit, (4.23) to (4.29). @returns whether it did */
  flow(plasticInverse: Float64Array): boolean {
    const { elasticLimit, plasticLimit } = this.parameters;
    const { values, right } = this.svd;
    const { factor, trial } = this;
    const isBeyond = (stretches: Float64Array, limit: number): boolean =>
      Math.max(stretches[0], stretches[1], stretches[2]) > limit ||
      Math.min(stretches[0], stretches[1], stretches[2]) * limit < 1;
    // Flow would make an inversion permanent.
    if (elasticLimit === undefined || Math.min(values[1], values[2]) < LEAST_STRETCH || !isBeyond(values, elasticLimit))
      return false;
    factor.fill(0);
    for (let i = 0; i < 3; i++) {
      const ratio = Math.min(elasticLimit, Math.max(1 / elasticLimit, values[i])) / values[i];
      for (let j = 0; j < 3; j++)
        for (let k = 0; k < 3; k++) factor[3 * j + k] += ratio * right[3 * i + j] * right[3 * i + k];
    }
    product3(plasticInverse, factor, trial);
    if (plasticLimit !== undefined && isBeyond(this.plasticSvd.decompose(trial).values, plasticLimit)) return false;
    plasticInverse.set(trial);
    return true;
  }

  /** Adds a modulus on the mode Σ sᵢ uᵢ vᵢᵀ, to the lower triangle. */
  private addStretching(count: number, modulus: number, s: Float64Array, block: Float64Array): void {
    const { dimension, projected: p, mode } = this;
    const { left } = this.svd;
    for (let a = 0; a < count; a++) {
      for (let k = 0; k < dimension; k++)
        mode[dimension * a + k] =
          s[0] * left[k] * p[3 * a] + s[1] * left[3 + k] * p[3 * a + 1] + s[2] * left[6 + k] * p[3 * a + 2];
    }
    addSquare(mode, count * dimension, modulus, block);
  }

  /** The same for the mode uᵢ vⱼᵀ ± uⱼ vᵢᵀ. */
  private addShearing(count: number, modulus: number, i: number, j: number, sign: number, block: Float64Array): void {
    const { dimension, projected: p, mode } = this;
    const { left } = this.svd;
    for (let a = 0; a < count; a++) {
      for (let k = 0; k < dimension; k++)
        mode[dimension * a + k] = left[3 * i + k] * p[3 * a + j] + sign * left[3 * j + k] * p[3 * a + i];
    }
    addSquare(mode, count * dimension, modulus, block);
  }
}

function addSquare(mode: Float64Array, size: number, modulus: number, block: Float64Array): void {
  for (let r = 0; r < size; r++)
    for (let c = 0, row = modulus * mode[r]; c <= r; c++) block[size * r + c] += row * mode[c];
}
