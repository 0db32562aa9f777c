import { InputError } from "@fissura/errors";
import { DSID_STATE, DsidByStress, type DsidParameters, damageTrace, type ElasticModuli } from "@fissura/materials";
import { type Calibration, concluded, fitInStages, peakOf, type Ranges, requireRise, type TriaxialTest } from "./fit";

export type RockParameters = ElasticModuli & DsidParameters;
type Name = keyof RockParameters;

/** They are found first, since they set the slope, the onset and the growth of damage. */
const LEADING: readonly Name[] = ["young", "poisson", "a2", "threshold"];
const OTHERS: readonly Name[] = ["a1", "a3", "a4", "hardening", "friction"];

/** A stress within this share of the whole fall from its end is the residual one. */
const RESIDUAL = 0.05;

/** The last point of the fall from the peak. What follows it slides at a residual stress, and opens no band. */
function endOfFall(test: TriaxialTest): number {
  const peak = peakOf(test);
  const after = test.deviator.slice(peak);
  const least = after.reduce((a, b) => Math.min(a, b));
  const first = after.findIndex((stress) => stress <= least + RESIDUAL * (after[0] - least));
  // The first point at the residual stress may already have slid.
  return first === after.length - 1 ? peak + first : peak + Math.max(Math.min(1, first), first - 1);
}

/** The strains at each stress of a test, and the damage at its peak. Past the peak the specimen unloads. */
export function triaxialStrains(
  parameters: RockParameters,
  { confinement, deviator }: Pick<TriaxialTest, "confinement" | "deviator">,
): { axial: number[]; lateral: number[]; damage: number } {
  const law = new DsidByStress(parameters, parameters);
  const [stress, strain] = [new Float64Array(9), new Float64Array(9)];
  let [old, state] = [new Float64Array(DSID_STATE), new Float64Array(DSID_STATE)];
  const strains = [0, ...deviator].map((value) => {
    [stress[0], stress[4], stress[8]] = [-confinement, -confinement, -confinement - value];
    law.strainAt(stress, old, strain, state);
    [old, state] = [state, old];
    return [strain[8], strain[0]];
  });
  const [axial, lateral] = [0, 1].map((axis) => strains.slice(1).map((own) => strains[0][axis] - own[axis]));
  return { axial, lateral, damage: damageTrace(old) };
}

function strainErrors(parameters: RockParameters, tests: readonly TriaxialTest[]): Float64Array | undefined {
  try {
    return Float64Array.from(
      tests.flatMap((test) => {
        const peak = peakOf(test);
        const { axial, lateral } = triaxialStrains(parameters, { ...test, deviator: test.deviator.slice(0, peak + 1) });
        const errors = (found: number[], measured?: readonly number[]): number[] =>
          measured ? found.map((value, k) => (value - measured[k]) / test.axialStrain[peak]) : [];
        return [...errors(axial, test.axialStrain), ...errors(lateral, test.lateralStrain)];
      }),
    );
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * Fits the parameters that have `ranges`, then reads the critical damage at the peaks, then fits the softening
 * (Arson, Jin and He 2021, section 5.1).
 * @throws InputError whose path starts at `tests` or `ranges`
 */
export function calibrateTriaxial(
  given: RockParameters,
  ranges: Ranges<Name>,
  tests: readonly TriaxialTest[],
): Calibration<RockParameters> {
  requireRise(tests, 1, "Give the axial strain and the deviator, with compression positive.");
  const { parameters, misfit } = fitInStages(given, ranges, [LEADING, [...LEADING, ...OTHERS]], (own) =>
    strainErrors(own, tests),
  );
  const models = tests.map((test) => triaxialStrains(parameters, test));
  const damages = models.map(({ damage }) => damage);
  // The stress falls linearly as a band opens, so the band's share of the strain is 2 G (1 − σ/σp) / (σp L).
  const perEnergy = tests.map((test) => {
    const peak = peakOf(test);
    return test.deviator.map((stress, k) =>
      k > peak ? (2 * (1 - stress / test.deviator[peak])) / (test.deviator[peak] * test.length) : 0,
    );
  });
  let [product, squares] = [0, 0];
  perEnergy.forEach((shares, index) => {
    const gapAt = (k: number): number => tests[index].axialStrain[k] - models[index].axial[k];
    shares.slice(0, endOfFall(tests[index]) + 1).forEach((share, k) => {
      product += share * (gapAt(k) - gapAt(peakOf(tests[index])));
      squares += share * share;
    });
  });
  const softeningEnergy = product > 0 ? product / squares : undefined;
  const warnings = [
    ranges.a2 &&
      ranges.hardening &&
      "The curves fix only a2² over hardening, and so not the scale of damage. Leave one of the two without a range.",
    softeningEnergy !== undefined &&
      tests.some((test) => endOfFall(test) < test.deviator.length - 3) &&
      "A curve ends at a residual stress. The softening energy is fitted to the fall alone, as if that went on to zero.",
  ].filter((text) => typeof text === "string");
  const curves = models.map(({ axial }, index) => ({
    axialStrain: axial.map((strain, k) => strain + (softeningEnergy ?? 0) * perEnergy[index][k]),
    deviator: tests[index].deviator,
  }));
  return concluded({ parameters, softeningEnergy, misfit, curves, warnings }, ranges, tests, damages);
}
