import { InputError } from "@fissura/errors";
import { type ElasticModuli, linearElastic, type Material, type MaterialResponse } from "@fissura/materials";
import { INCREMENT_SIZE, MULTIPLIER } from "../framework/energy-term";
import { requireParameter } from "../framework/require-parameter";
import { type FlowParameters, plasticUpdate, requireRecovery } from "../plasticity/plasticity";
import { type BrittleParameters, type BrittleStep, brittleStep } from "./brittle-threshold";

export interface DamageParameters {
  /** M and S₁ in dDᵖ = Y^(M − 1) dp / S₁. */
  readonly ductile?: { readonly exponent: number; readonly strength: number };
  readonly brittle?: BrittleParameters;
  /** γᵖ in D = γᵖ Dᵖ + (1 − γᵖ) Dᵇ. It is needed only with both mechanisms. */
  readonly ductileShare?: number;
  /** The damage at rupture. */
  readonly critical: number;
}

const INTACT: BrittleStep = { shift: 0, growth: 0, damage: 0, damageSlope: 0 };

/** Returns γᵖ. */
function checkDamage({ ductile, brittle, ductileShare, critical }: DamageParameters): number {
  requireParameter(["damage", "critical"], critical, critical > 0 && critical < 1, "above 0 and below 1");
  for (const [name, mechanism] of Object.entries({ ductile, brittle })) {
    if (!mechanism) continue;
    requireParameter(["damage", name, "exponent"], mechanism.exponent, mechanism.exponent >= 1, "of 1 or more");
    requireParameter(["damage", name, "strength"], mechanism.strength, mechanism.strength > 0, "above 0");
  }
  if (brittle) {
    requireParameter(["damage", "brittle", "threshold"], brittle.threshold, brittle.threshold > 0, "above 0");
    if (brittle.shift) requireRecovery(["damage", "brittle", "shift"], brittle.shift);
    if (brittle.growth) requireRecovery(["damage", "brittle", "growth"], brittle.growth);
  }
  const share = ductileShare ?? (brittle ? (ductile ? undefined : 0) : 1);
  if (share === undefined) {
    throw new InputError("Two mechanisms of damage need a share each.", 'Add "ductileShare", from 0 to 1.', {
      path: ["damage"],
    });
  }
  requireParameter(["damage", "ductileShare"], share, share >= 0 && share <= 1, "from 0 to 1");
  const missing = share > 0 && !ductile ? "ductile" : share < 1 && !brittle ? "brittle" : undefined;
  if (missing) {
    throw new InputError(
      `The ${missing} damage has a share but no constants.`,
      `Add "${missing}", or change "ductileShare".`,
      { path: ["damage"] },
    );
  }
  return share;
}

/**
 * Small-strain plasticity with coupled ductile and brittle damage, in the staggered update of Kintzel and Mosler (2011),
 * (97) to (104). The tangent is not symmetric. The state is that of `plasticity`, then γᵖ Dᵖ, γᵇ Dᵇ, α_Γ and α_b.
 * @throws InputError, with a path that starts at "plasticity" or "damage", if a parameter is not admissible
 */
export function ductileBrittleDamage(moduli: ElasticModuli, flow: FlowParameters, damage: DamageParameters): Material {
  const { law, problem } = plasticUpdate(linearElastic(moduli), flow);
  const share = checkDamage(damage);
  const { ductile, critical } = damage;
  const brittle = share < 1 ? damage.brittle : undefined;
  const variational = flow.integrator !== "return-mapping";
  const at = law.initialState.length;
  const total = (state: Float64Array): number => state[at] + state[at + 1];
  const [storedSlope, damageGradient] = [new Float64Array(INCREMENT_SIZE), new Float64Array(9)];
  return {
    ...law,
    potential: false,
    initialState: Float64Array.of(...law.initialState, 0, 0, 0, 0),
    variables: {
      ...law.variables,
      damage: total,
      ...(brittle && share > 0 && { ductileDamage: (state) => state[at], brittleDamage: (state) => state[at + 1] }),
    },
    failure: (state) => total(state) / critical,
    update(gradient: Float64Array, oldState: Float64Array, response: MaterialResponse): boolean {
      if (!law.update(gradient, oldState, response)) return false;
      const { stress, tangent, state } = response;
      const { increment, sensitivity } = problem;
      // Y is all that the undamaged material stores, after the plastic step. Round-off may leave it below zero.
      const energy = Math.max(0, response.storedEnergy);
      const flows = ductile && increment[MULTIPLIER] > 0;
      const byMultiplier = flows ? (share * (share * energy) ** (ductile.exponent - 1)) / ductile.strength : 0;
      const found = brittle
        ? brittleStep(brittle, (1 - share) * energy, oldState[at + 2], oldState[at + 3], variational)
        : INTACT;
      if (!found) return false;
      const step = found === "saturated" ? { ...INTACT, shift: oldState[at + 2], growth: oldState[at + 3] } : found;
      state[at] = oldState[at] + byMultiplier * increment[MULTIPLIER];
      state[at + 1] = oldState[at + 1] + (1 - share) * step.damage;
      state[at + 2] = step.shift;
      state[at + 3] = step.growth;
      // Without a bound on the multiplier the point has failed. The margin keeps round-off from undoing that.
      if (found === "saturated") state[at + 1] = Math.max(state[at + 1], critical * (1 + 1e-12) - state[at]);
      const intact = 1 - total(state);
      if (!(intact > 0)) return false;

      let byEnergy = (1 - share) ** 2 * step.damageSlope;
      if (flows) byEnergy += (byMultiplier * increment[MULTIPLIER] * (ductile.exponent - 1)) / energy;
      storedSlope.fill(0);
      for (const term of problem.terms) term.addStoredSlope?.(increment, storedSlope);
      for (let b = 0; b < 9; b++) {
        let energySlope = stress[b];
        for (let k = 0; k < INCREMENT_SIZE; k++) energySlope += storedSlope[k] * sensitivity[k][b];
        damageGradient[b] =
          found === "saturated" ? 0 : byEnergy * energySlope + byMultiplier * sensitivity[MULTIPLIER][b];
      }
      for (let a = 0; a < 9; a++) {
        for (let b = 0; b < 9; b++) tangent[9 * a + b] = intact * tangent[9 * a + b] - stress[a] * damageGradient[b];
        stress[a] *= intact;
      }
      response.storedEnergy = intact * energy;
      response.dissipation = intact * response.dissipation + energy * (total(state) - total(oldState));
      return true;
    },
  };
}
