import { InputError } from "@fissura/errors";
import { dot, transposedProduct3 } from "@fissura/linalg";
import { type HardeningParameters, hardeningCurve, type Material } from "@fissura/materials";
import { componentsOf } from "../framework/deviators";
import type { EnergyTerm, Integrator } from "../framework/energy-term";
import { plasticFlow } from "../framework/flow-rule";
import { LocalProblem } from "../framework/local-problem";
import { type Minimiser, minimisingMaterial } from "../framework/minimising-material";
import { requireParameter } from "../framework/require-parameter";
import { hillSurface, type YieldSurface } from "../framework/yield-surface";
import { CenterConfigurationTerm } from "./center-configuration";
import { additiveElasticity, multiplicativeElasticity } from "./elastic-terms";
import { backStrainTerm, saturatingTerm, yieldCurveTerm } from "./hardening-terms";
import { closedFormSolver } from "./pseudoinverse";
import type { Recovery } from "./recovery";

/** In uniaxial stress it adds 1.5 modulus (1 − exp(−rate εᵖ)) / rate. A rate of 0 makes it linear. */
export interface BackStress extends Recovery {
  /** Model II of Mosler (2010), which needs finite strain, in place of model I. */
  readonly centerConfiguration?: boolean;
}

export interface FlowParameters {
  /** In uniaxial stress, against the equivalent plastic strain. */
  readonly yieldStress: HardeningParameters;
  /** Adds modulus (1 − exp(−rate εᵖ)) / rate to it, and stores only part of that work. */
  readonly saturating?: Recovery;
  readonly kinematic?: readonly BackStress[];
  /** Von Mises's by default. */
  readonly surface?: YieldSurface;
  /** Variational by default. */
  readonly integrator?: Integrator;
  /** Of the variational update; Newton's method by default. */
  readonly minimiser?: Minimiser;
  /** How the return mapping of a center configuration finds Fᵏ; staggered by default. */
  readonly scheme?: "staggered" | "monolithic";
  /** At small strain: whether Newton's step comes from the closed-form pseudoinverse (the default) or by elimination. */
  readonly parameterisation?: "projected" | "direct";
}

/** @throws InputError if the variable would soften, or grow by recovery */
export function requireRecovery(path: readonly (string | number)[], { modulus, rate }: Recovery): void {
  requireParameter([...path, "modulus"], modulus, modulus >= 0, "of 0 or more");
  requireParameter([...path, "rate"], rate, rate >= 0, "of 0 or more");
}

/** The components of a back stress, from the state at `offset`. */
function backStressOf({ modulus, centerConfiguration }: BackStress, state: Float64Array, offset: number): Float64Array {
  if (!centerConfiguration) return state.slice(offset, offset + 5).map((strain) => -modulus * strain);
  const stretch = state.subarray(offset, offset + 9);
  const metric = transposedProduct3(stretch, stretch, new Float64Array(9));
  return componentsOf(metric, new Float64Array(5)).map((entry) => (modulus * entry) / 2);
}

/** The law of `plasticity`, with the local problem that it solves. */
export function plasticUpdate(elastic: Material, parameters: FlowParameters): { law: Material; problem: LocalProblem } {
  const {
    saturating,
    kinematic = [],
    surface,
    integrator = "variational",
    minimiser,
    scheme = "staggered",
  } = parameters;
  const variational = integrator === "variational";
  const small = elastic.strain === "small";
  if (elastic.initialState.length > 0) {
    throw new InputError("Plasticity needs an elastic law, but this one has a history.", "Give an elastic one.");
  }
  if (!variational && minimiser === "lbfgs") {
    throw new InputError(
      "A return mapping has no energy to minimise.",
      'Remove "minimiser", or use the variational integrator.',
      {
        path: ["plasticity", "minimiser"],
      },
    );
  }
  const terms: EnergyTerm[] = [
    small ? additiveElasticity(elastic) : multiplicativeElasticity(elastic, integrator),
    yieldCurveTerm(hardeningCurve(parameters.yieldStress)),
  ];
  const backStresses = kinematic.map((back, index) => {
    requireRecovery(["plasticity", "kinematic", index], back);
    if (back.centerConfiguration && small) {
      throw new InputError(
        "The center configuration exists only at finite strain.",
        'Use "armstrong-frederick", which is the same law at small strain.',
        { path: ["plasticity", "kinematic"] },
      );
    }
    const offset = terms.reduce((sum, term) => sum + term.initialState.length, 1);
    terms.push(
      back.centerConfiguration
        ? new CenterConfigurationTerm(back, variational ? "variational" : scheme, elastic.young)
        : backStrainTerm(back, integrator),
    );
    return (state: Float64Array): Float64Array => backStressOf(back, state, offset);
  });
  if (saturating) {
    requireRecovery(["plasticity", "saturating"], saturating);
    terms.push(saturatingTerm(saturating, integrator));
  }
  const problem = new LocalProblem(terms, plasticFlow(surface ?? hillSurface({})));
  const closedForm = small && variational && !surface && parameters.parameterisation !== "direct";
  const solve = closedForm ? closedFormSolver(problem) : undefined;
  const backStress = (state: Float64Array): number => {
    const sum = backStresses.map((read) => read(state)).reduce((a, b) => a.map((entry, i) => entry + b[i]));
    return Math.sqrt(1.5 * dot(sum, sum));
  };
  const variables = { plasticStrain: (state: Float64Array) => state[0], ...(kinematic.length > 0 && { backStress }) };
  return { law: { ...minimisingMaterial(elastic, problem, { integrator, minimiser, solve }), variables }, problem };
}

/**
 * Plasticity on an isotropic elastic law, with isotropic and kinematic hardening: additive at small strain (Kintzel and
 * Mosler, 2011) and multiplicative at finite strain (Mosler, 2010). The state is the equivalent plastic strain, the
 * plastic strain or (Fᵖ)⁻¹, and each back strain or Fᵏ.
 * @throws InputError if a parameter is not admissible
 */
export function plasticity(elastic: Material, parameters: FlowParameters): Material {
  return plasticUpdate(elastic, parameters).law;
}
