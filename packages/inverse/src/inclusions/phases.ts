import { lameConstants } from "@fissura/materials";

/** With "poisson" the field is one number, −div(β ∇u) = f, which takes the x components of a model's supports and loads. */
export type Equation = "poisson" | "plane-strain" | "plane-stress";

/** What a phase is made of: `coefficient` for Poisson's equation, and the other two for elasticity. */
export interface PhaseMaterial {
  readonly coefficient?: number;
  readonly young?: number;
  readonly poisson?: number;
}

export interface Phases {
  readonly inclusion: PhaseMaterial;
  readonly matrix: PhaseMaterial;
}

/** The numbers in which the operator is linear, those of the inclusion first: β, or μ and the plane's λ. */
export function coefficientsOf(equation: Equation, { inclusion, matrix }: Phases): Float64Array {
  return Float64Array.from(
    [inclusion, matrix].flatMap(({ coefficient = 1, young = Number.NaN, poisson = Number.NaN }) => {
      if (equation === "poisson") return [coefficient];
      const { mu, lambda } = lameConstants({ young, poisson });
      return [mu, equation === "plane-strain" ? lambda : (2 * lambda * mu) / (lambda + 2 * mu)];
    }),
  );
}

export function phasesOf(equation: Equation, coefficients: Float64Array): Phases {
  const [inclusion, matrix] = [0, 1].map((phase): PhaseMaterial => {
    if (equation === "poisson") return { coefficient: coefficients[phase] };
    const [mu, lambda] = coefficients.subarray(2 * phase);
    const poisson = lambda / (equation === "plane-strain" ? 2 * (lambda + mu) : lambda + 2 * mu);
    return { young: 2 * mu * (1 + poisson), poisson };
  });
  return { inclusion, matrix };
}
