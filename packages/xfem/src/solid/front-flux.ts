import type { FrontProjection } from "@fissura/levelset";
import { lameConstants, type Material } from "@fissura/materials";
import { FRONT_MODES, FRONT_WIDTH, frontFields } from "./front-field";

/** The three interaction integrals, and the energy release rate itself. */
export const INTEGRALS = FRONT_MODES + 1;

/**
 * The vector p = (σ:εᵃ) N - σ ∂₁uᵃ - σᵃ ∂₁u of the interaction integral at one point, and its divergence, for each
 * auxiliary field; and for G, Eshelby's W N - σ ∂₁u. The auxiliary fields are plane ones in the frame of the
 * nearest front point, so p has a divergence where the front curves (Gosz and Moran 2002). All is in that frame.
 */
export class FrontFlux {
  /** For each integral: p without the term in σ ∂₁uᵃ, which on a surface takes the known traction. */
  readonly own = new Float64Array(3 * INTEGRALS);
  /** For each integral: ∂₁uᵃ. */
  readonly slope = new Float64Array(3 * INTEGRALS);
  readonly divergence = new Float64Array(INTEGRALS);
  readonly stress = new Float64Array(9);
  private readonly axes = new Float64Array(9);
  private readonly gradient = new Float64Array(9);
  private readonly auxiliary = new Float64Array(9);
  private readonly half = new Float64Array(9);
  private readonly fields = new Float64Array(FRONT_MODES * FRONT_WIDTH);
  private readonly moduli: { lambda: number; mu: number };

  constructor(private readonly material: Material) {
    this.moduli = lameConstants(material);
  }

  /** Writes a vector's components along N, B and T. */
  toFrame(vector: ArrayLike<number>, offset: number, out: Float64Array): void {
    const { axes } = this;
    for (let i = 0; i < 3; i++)
      out[i] =
        axes[3 * i] * vector[offset] + axes[3 * i + 1] * vector[offset + 1] + axes[3 * i + 2] * vector[offset + 2];
  }

  /** @param side +1 or -1 on the two sides of the crack, and 0 ahead of it */
  update(
    projection: FrontProjection,
    curvature: number,
    side: number,
    stress: Float64Array,
    gradient: Float64Array,
  ): void {
    const { axes, auxiliary: s, fields, slope, gradient: h, stress: own } = this;
    const { lambda, mu } = this.moduli;
    const { ahead, normal, along, offset } = projection;
    axes.set(ahead);
    axes.set(normal, 3);
    axes.set(along, 6);
    this.rotate(stress, own);
    this.rotate(gradient, h);
    const x1 = offset[0] * ahead[0] + offset[1] * ahead[1] + offset[2] * ahead[2];
    const x2 = offset[0] * normal[0] + offset[1] * normal[1] + offset[2] * normal[2];
    frontFields(x1, x2, (side * Math.PI) / 2, this.material.poisson, fields);
    // The divergence of N. Near the centre of curvature the frame is not defined, and the weight q vanishes.
    const spread = projection.atEnd ? 0 : curvature / Math.max(0.2, 1 + curvature * x1);
    for (let mode = 0; mode < FRONT_MODES; mode++) {
      const at = FRONT_WIDTH * mode;
      const mean = (lambda * (fields[at + 3] + fields[at + 7])) / (2 * mu);
      s[0] = fields[at + 3] + mean;
      s[4] = fields[at + 7] + mean;
      s[8] = mean;
      s[1] = s[3] = (fields[at + 4] + fields[at + 6]) / 2;
      s[2] = s[6] = fields[at + 5] / 2;
      s[5] = s[7] = fields[at + 8] / 2;
      for (let i = 0; i < 3; i++) slope[3 * mode + i] = fields[at + 3 + i] / (2 * mu);
      const work = this.setOwn(mode, s);
      const turning = own[8] * slope[3 * mode] - own[2] * slope[3 * mode + 2];
      const imbalance = (s[0] - s[8]) * h[0] + s[1] * h[3] + 2 * s[2] * h[6];
      this.divergence[mode] = spread * (work - turning - imbalance - (s[2] * h[2] + s[5] * h[5] + s[8] * h[8]));
    }
    let energy = 0;
    for (let k = 0; k < 9; k++) energy += (own[k] * h[k]) / 2;
    for (let i = 0; i < 3; i++) {
      this.own[3 * FRONT_MODES + i] = i === 0 ? energy : 0;
      slope[3 * FRONT_MODES + i] = h[3 * i];
    }
    this.divergence[FRONT_MODES] = spread * (energy - (own[2] * h[2] + own[5] * h[5] + own[8] * h[8]));
  }

  /** Writes (σᵃ:∇u) N - σᵃ ∂₁u, and returns its first term. */
  private setOwn(integral: number, auxiliary: Float64Array): number {
    const h = this.gradient;
    let work = 0;
    for (let k = 0; k < 9; k++) work += auxiliary[k] * h[k];
    for (let j = 0; j < 3; j++) {
      this.own[3 * integral + j] =
        (j === 0 ? work : 0) - (auxiliary[j] * h[0] + auxiliary[3 + j] * h[3] + auxiliary[6 + j] * h[6]);
    }
    return work;
  }

  private rotate(tensor: Float64Array, out: Float64Array): void {
    const { axes, half } = this;
    for (let i = 0; i < 9; i += 3) {
      for (let j = 0; j < 3; j++)
        half[i + j] = axes[i] * tensor[j] + axes[i + 1] * tensor[3 + j] + axes[i + 2] * tensor[6 + j];
    }
    for (let i = 0; i < 9; i += 3) {
      for (let j = 0; j < 3; j++)
        out[i + j] = half[i] * axes[3 * j] + half[i + 1] * axes[3 * j + 1] + half[i + 2] * axes[3 * j + 2];
    }
  }
}
