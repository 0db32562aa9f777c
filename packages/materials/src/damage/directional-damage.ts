import type { ElasticModuli } from "../bulk/moduli";

export interface DirectionalDamageParameters {
  /** ε0 and εf of ω = 1 − exp(−⟨κ − ε0⟩ / εf), where κ is the largest stretch so far along an axis. */
  readonly onsetStrain: number;
  readonly softeningStrain: number;
}

/** It keeps a point from losing all of its stiffness. */
const MOST_DAMAGE = 0.9999;

/**
 * A plane material with microcracks across each of two axes. Damage ωᵢ divides the stiffness along axis i by 1 − ωᵢ, and
 * both weaken the shear. Vectors are (11, 22, 12) in those axes, with the engineering shear strain.
 */
export class DirectionalDamage {
  /** The compliances along an axis, between the axes, and in shear. Plane strain takes `held` from the first two. */
  private readonly along: number;
  private readonly between: number;
  private readonly shear: number;
  private readonly held: number;

  /** Without `parameters` it stays elastic. */
  constructor(
    { young, poisson }: ElasticModuli,
    planeStrain: boolean,
    readonly parameters?: DirectionalDamageParameters,
  ) {
    this.held = planeStrain ? poisson ** 2 / young : 0;
    [this.along, this.between, this.shear] = [1 / young, -poisson / young - this.held, (2 + 2 * poisson) / young];
  }

  damageAt(stretch: number): number {
    const { parameters } = this;
    if (!parameters || stretch <= parameters.onsetStrain) return 0;
    return Math.min(MOST_DAMAGE, -Math.expm1((parameters.onsetStrain - stretch) / parameters.softeningStrain));
  }

  /** Writes the entries 11, 22, 12 and shear of the stiffness. */
  stiffness(first: number, second: number, out: Float64Array): void {
    const a = this.along / (1 - first) - this.held;
    const b = this.along / (1 - second) - this.held;
    const determinant = a * b - this.between * this.between;
    out[0] = b / determinant;
    out[1] = a / determinant;
    out[2] = -this.between / determinant;
    out[3] = ((1 - first) * (1 - second)) / this.shear;
  }

  /** ½ σ_old · ΔS · σ: the energy that a step from the damage `old` to `now` releases. */
  released(
    old: readonly number[],
    now: readonly number[],
    oldStress: ArrayLike<number>,
    stress: ArrayLike<number>,
  ): number {
    const [before, after] = [old, now].map(([first, second]) => [
      this.along / (1 - first),
      this.along / (1 - second),
      this.shear / ((1 - first) * (1 - second)),
    ]);
    return after.reduce((sum, compliance, k) => sum + ((compliance - before[k]) * oldStress[k] * stress[k]) / 2, 0);
  }

  /** The derivative of the strain by the stretch κ along one axis, at a fixed stress: its normal and its shear entry. */
  strainRate(axis: number, damage: readonly number[], stress: ArrayLike<number>): [number, number] {
    const rate = damage[axis] > 0 && damage[axis] < MOST_DAMAGE ? 1 / (this.parameters?.softeningStrain ?? 1) : 0;
    return [
      (rate * this.along * stress[axis]) / (1 - damage[axis]),
      (rate * this.shear * stress[2]) / ((1 - damage[0]) * (1 - damage[1])),
    ];
  }

  /** The strain of the undamaged material under a stress. */
  intactStrain([first, second, shear]: readonly number[]): number[] {
    const along = this.along - this.held;
    return [along * first + this.between * second, along * second + this.between * first, this.shear * shear];
  }
}
