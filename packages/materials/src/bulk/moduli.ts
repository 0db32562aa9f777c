import { InputError } from "@fissura/errors";

export interface ElasticModuli {
  readonly young: number;
  readonly poisson: number;
}

/**
 * Lamé's constants.
 * @throws InputError if no stable solid has these moduli
 */
export function lameConstants({ young, poisson }: ElasticModuli): { lambda: number; mu: number } {
  if (!(young > 0 && Number.isFinite(young))) {
    throw new InputError(`Young's modulus is ${young}, but it must be positive.`, "Give it in your unit of stress.", {
      path: ["young"],
    });
  }
  if (!(poisson > -1 && poisson < 0.5)) {
    throw new InputError(
      `Poisson's ratio is ${poisson}, but a stable solid has one above -1 and below 0.5.`,
      "Most metals have about 0.3. For a nearly incompressible material use 0.49.",
      { path: ["poisson"] },
    );
  }
  return { lambda: (young * poisson) / ((1 + poisson) * (1 - 2 * poisson)), mu: young / (2 * (1 + poisson)) };
}
