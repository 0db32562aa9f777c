import type { ModelKind } from "@fissura/fe-core";
import { type ElasticModuli, lameConstants } from "@fissura/materials";
import type { Point } from "@fissura/mesh";

/** The share of the intact stiffness that the tangent, but not the stress, always keeps. */
const RESIDUAL = 1e-6;

/**
 * The damaged elastic law of a plane model (Bernard et al. 2012, equation 6). It answers in its fields.
 * Plane stress splits the two strains in the plane, with Lamé's constant for plane stress.
 */
export class SplitLaw {
  /** xx, yy, xy, zz. */
  readonly stress = new Float64Array(4);
  /** 3 × 3, by the strains xx, yy and the engineering shear. */
  readonly tangent = new Float64Array(9);
  energy = 0;
  /** Y, the energy released by a unit of damage. */
  release = 0;
  private readonly lambda: number;
  private readonly mu: number;
  private readonly thin: boolean;
  /** What gives the strain across an interphase. */
  private readonly across?: readonly number[];

  constructor(moduli: ElasticModuli, kind: ModelKind, interphase?: Point) {
    const { lambda, mu } = lameConstants(moduli);
    this.thin = kind === "plane-stress";
    this.lambda = this.thin ? (2 * lambda * mu) / (lambda + 2 * mu) : lambda;
    this.mu = mu;
    if (!interphase) return;
    const [x, y] = interphase.map((value) => value / Math.hypot(...interphase));
    this.across = [x * x, y * y, x * y];
  }

  /** @param beta the share of the damage that acts in compression */
  update(xx: number, yy: number, shear: number, outOfPlane: number, damage: number, beta: number): void {
    const { lambda, mu, stress, tangent, across } = this;
    const zz = this.thin ? 0 : outOfPlane;
    const closing = across ? 1 : beta;
    const radius = Math.sqrt((xx - yy) ** 2 + shear * shear) / 2;
    const first = (xx + yy) / 2 + radius;
    const second = (xx + yy) / 2 - radius;
    const trace = xx + yy + zz;
    const a1 = first < 0 ? closing : 1;
    const a2 = second < 0 ? closing : 1;
    const a3 = zz < 0 ? closing : 1;
    const av = trace < 0 ? closing : 1;
    const k1 = 2 * mu * (1 - a1 * damage);
    const k2 = 2 * mu * (1 - a2 * damage);
    const kv = lambda * (1 - av * damage);
    const cos = radius > 0 ? (xx - yy) / (2 * radius) : 1;
    const sin = radius > 0 ? shear / (2 * radius) : 0;
    const mean = kv * trace + (k1 * first + k2 * second) / 2;
    const half = (k1 * first - k2 * second) / 2;
    stress[0] = mean + half * cos;
    stress[1] = mean - half * cos;
    stress[2] = half * sin;
    stress[3] = this.thin ? 0 : kv * trace + 2 * mu * (1 - a3 * damage) * zz;
    this.release = mu * (a1 * first * first + a2 * second * second + a3 * zz * zz) + (lambda / 2) * av * trace * trace;
    this.energy = (stress[0] * xx + stress[1] * yy + stress[2] * shear + stress[3] * zz) / 2;

    // By eigenprojections. Equal eigenvalues share a stiffness, so nothing is divided by their difference.
    const floor = 2 * mu * RESIDUAL * damage;
    const t1 = k1 + floor;
    const t2 = k2 + floor;
    const g = (k1 === k2 ? k1 / 2 : half / (2 * radius)) + floor / 2;
    const p = (1 + cos) / 2;
    const q = (1 - cos) / 2;
    const s = sin / 2;
    tangent[0] = kv + t1 * p * p + t2 * q * q + g * sin * sin;
    tangent[4] = kv + t1 * q * q + t2 * p * p + g * sin * sin;
    tangent[8] = (t1 + t2) * s * s + g * cos * cos;
    tangent[1] = tangent[3] = kv + (t1 + t2) * p * q - g * sin * sin;
    tangent[2] = tangent[6] = (t1 * p - t2 * q) * s - g * sin * cos;
    tangent[5] = tangent[7] = (t1 * q - t2 * p) * s + g * sin * cos;
    if (across) this.close(across, across[0] * xx + across[1] * yy + across[2] * shear, damage);
  }

  /** An interphase gains d E′ ⟨−ε⟩² / 2 across it. */
  private close(across: readonly number[], strain: number, damage: number): void {
    if (strain >= 0) return;
    const modulus = (4 * this.mu * (this.lambda + this.mu)) / (this.lambda + 2 * this.mu);
    this.release -= (modulus * strain * strain) / 2;
    this.energy += (damage * modulus * strain * strain) / 2;
    for (let i = 0; i < 3; i++) {
      this.stress[i] += damage * modulus * strain * across[i];
      for (let j = 0; j < 3; j++) this.tangent[3 * i + j] += damage * modulus * across[i] * across[j];
    }
  }
}

/** The modulus of a bar that is free at its sides. */
export function planeModulus({ young, poisson }: ElasticModuli, kind: ModelKind): number {
  return kind === "plane-stress" ? young : young / (1 - poisson ** 2);
}

/** Y in the intact material under a tension in one direction of the plane. */
export function releaseInTension(moduli: ElasticModuli, kind: ModelKind, stress: number): number {
  const law = new SplitLaw(moduli, kind);
  const strain = stress / planeModulus(moduli, kind);
  const lateral = kind === "plane-stress" ? moduli.poisson : moduli.poisson / (1 - moduli.poisson);
  law.update(strain, -lateral * strain, 0, 0, 0, 0);
  return law.release;
}
