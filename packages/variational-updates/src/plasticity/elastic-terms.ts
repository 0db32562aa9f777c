import { dot, product3, productTransposed3, SymmetricFunction, transposedProduct3 } from "@fissura/linalg";
import { createResponse, type ElasticModuli, lameConstants, linearElastic, type Material } from "@fissura/materials";
import { addTranspose, componentsOf, DEVIATORS, IDENTITY, tensorOf, vectors } from "../framework/deviators";
import type { EnergyTerm, Integrator } from "../framework/energy-term";

/** Hooke's energy of ε − εᵖ. The state is the plastic strain. */
export function additiveElasticity(moduli: ElasticModuli): EnergyTerm {
  const { mu } = lameConstants(moduli);
  const hooke = linearElastic(moduli);
  const [total, strain] = vectors(2, 9);
  const [plastic, trial] = vectors(2, 5);
  return {
    initialState: new Float64Array(5),
    begin(gradient, oldState, offset) {
      total.set(gradient);
      componentsOf(gradient, trial);
      for (let i = 0; i < 5; i++) {
        plastic[i] = oldState[offset + i];
        trial[i] -= plastic[i];
      }
    },
    add(increment, expansion) {
      for (let i = 0; i < 5; i++) {
        const elastic = trial[i] - increment[i];
        expansion.value += mu * elastic * elastic;
        expansion.force[i] -= 2 * mu * elastic;
        expansion.stiffness[i][i] += 2 * mu;
      }
      return true;
    },
    finish(increment, response, offset, coupling) {
      for (let i = 0; i < 5; i++) response.state[offset + i] = plastic[i] + increment[i];
      tensorOf(response.state.subarray(offset), -1, strain);
      for (let a = 0; a < 9; a++) strain[a] += total[a];
      // It stands first among the terms, so it may set the energies.
      hooke.update(strain, hooke.initialState, response);
      for (let i = 0; coupling && i < 5; i++) {
        for (let a = 0; a < 9; a++) {
          coupling.stressByIncrement[i][a] = coupling.forceByGradient[i][a] = -2 * mu * DEVIATORS[i][a];
        }
      }
    },
    addStoredSlope(increment, slope) {
      for (let i = 0; i < 5; i++) slope[i] -= 2 * mu * (trial[i] - increment[i]);
    },
  };
}

function contract(tangent: Float64Array, tensor: Float64Array, out: Float64Array): void {
  for (let a = 0; a < 9; a++) {
    let sum = 0;
    for (let b = 0; b < 9; b++) sum += tangent[9 * a + b] * tensor[b];
    out[a] = sum;
  }
}

/** Writes the tangent by F of a law of Fᵉ = F K. */
function pullBack(tangent: Float64Array, k: Float64Array, half: Float64Array, out: Float64Array): void {
  for (let at = 0; at < 81; at += 3) {
    for (let l = 0; l < 3; l++) {
      half[at + l] = tangent[at] * k[3 * l] + tangent[at + 1] * k[3 * l + 1] + tangent[at + 2] * k[3 * l + 2];
    }
  }
  for (let i = 0; i < 81; i += 27) {
    for (let j = 0; j < 9; j += 3) {
      for (let b = i; b < i + 9; b++)
        out[b + 3 * j] = k[j] * half[b] + k[j + 1] * half[b + 9] + k[j + 2] * half[b + 18];
    }
  }
}

/**
 * The energy of an isotropic elastic law at Fᵉ = F (Fᵖₙ)⁻¹ exp(−ΔλN); Mosler (2010), (24), (67) and (68). A return
 * mapping is driven by the Mandel stress instead. The state is (Fᵖ)⁻¹.
 */
export function multiplicativeElasticity(law: Material, integrator: Integrator): EnergyTerm {
  const variational = integrator === "variational";
  const exponential = new SymmetricFunction(
    "exp",
    DEVIATORS.map((unit) => unit.map((entry) => -entry)),
  );
  const elasticResponse = createResponse(law);
  const { stress, tangent } = elasticResponse;
  const [oldInverse, inverse, trial, elastic, first, second] = vectors(6, 9);
  const [strainSlopes, stressSlopes] = [vectors(5, 9), vectors(5, 9)];
  const half = new Float64Array(81);
  return {
    initialState: IDENTITY,
    begin(gradient, oldState, offset) {
      for (let a = 0; a < 9; a++) {
        oldInverse[a] = oldState[offset + a];
        first[a] = gradient[a] + IDENTITY[a];
      }
      product3(first, oldInverse, trial);
    },
    add(increment, expansion) {
      const { force, stiffness } = expansion;
      if (!exponential.at(tensorOf(increment, -1, first))) return false;
      product3(trial, exponential.value, elastic);
      for (let a = 0; a < 9; a++) first[a] = elastic[a] - IDENTITY[a];
      if (!law.update(first, law.initialState, elasticResponse)) return false;
      for (let j = 0; j < 5; j++)
        contract(tangent, product3(trial, exponential.slopes[j], strainSlopes[j]), stressSlopes[j]);
      if (variational) {
        expansion.value += elasticResponse.storedEnergy;
        for (let i = 0; i < 5; i++) {
          force[i] += dot(stress, strainSlopes[i]);
          for (let j = 0; j < 5; j++) stiffness[i][j] += dot(strainSlopes[i], stressSlopes[j]);
        }
        addTranspose(transposedProduct3(trial, stress, first));
        for (let a = 0; a < 9; a++) first[a] /= 2;
        exponential.addCurvature(first, stiffness);
        return true;
      }
      for (let i = 0; i < 5; i++) {
        force[i] -= dot(product3(elastic, DEVIATORS[i], first), stress);
        product3(stress, DEVIATORS[i], second);
        for (let j = 0; j < 5; j++) stiffness[i][j] -= dot(first, stressSlopes[j]) + dot(second, strainSlopes[j]);
      }
      return true;
    },
    finish(_increment, response, offset, coupling) {
      response.state.set(product3(oldInverse, exponential.value, inverse), offset);
      response.storedEnergy += elasticResponse.storedEnergy;
      productTransposed3(stress, inverse, response.stress);
      pullBack(tangent, inverse, half, response.tangent);
      for (let i = 0; coupling && i < 5; i++) {
        const [stressSlope, forceSlope] = [coupling.stressByIncrement[i], coupling.forceByGradient[i]];
        productTransposed3(stress, product3(oldInverse, exponential.slopes[i], first), second);
        productTransposed3(stressSlopes[i], inverse, stressSlope);
        for (let a = 0; a < 9; a++) forceSlope[a] = stressSlope[a] += second[a];
        if (variational) continue;
        contract(tangent, product3(elastic, DEVIATORS[i], first), second);
        product3(stress, DEVIATORS[i], first);
        for (let a = 0; a < 9; a++) first[a] = -first[a] - second[a];
        productTransposed3(first, inverse, forceSlope);
      }
    },
  };
}
