import { formatNumber, InputError } from "@fissura/errors";
import { DSID_STATE, DsidByStress, type DsidParameters, damageTrace, type ElasticModuli } from "@fissura/materials";
import { shrinkingSearch } from "./shrinking-search";

export type RockParameters = ElasticModuli & DsidParameters;
type Name = keyof RockParameters;

/** Compression is positive, and strains count from the confined state. */
export interface TriaxialTest {
  readonly confinement: number;
  /** Of the specimen, which turns the strain past the peak into an opening. */
  readonly length: number;
  readonly axialStrain: readonly number[];
  /** The axial stress less the confinement. */
  readonly deviator: readonly number[];
  readonly lateralStrain?: readonly number[];
}

export interface Calibration {
  readonly parameters: RockParameters;
  readonly criticalDamage: number;
  /** The work past the peak, for each unit of the specimen's section. None if no curve goes past its peak. */
  readonly softeningEnergy?: number;
  /** The root mean square error of the strains up to the peaks, as a share of the peak strain. */
  readonly misfit: number;
  /** The model's axial strain at each stress of each test. */
  readonly curves: readonly (readonly number[])[];
  readonly warnings: readonly string[];
}

/** They are found first, since they set the slope, the onset and the growth of damage. */
const LEADING: readonly Name[] = ["young", "poisson", "a2", "threshold"];

/** A stress within this share of the whole fall from its end is the residual one. */
const RESIDUAL = 0.05;

const peakOf = ({ deviator }: TriaxialTest): number =>
  deviator.reduce((best, stress, k) => (stress > deviator[best] ? k : best), 0);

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
  ranges: Readonly<Partial<Record<Name, readonly number[]>>>,
  tests: readonly TriaxialTest[],
): Calibration {
  tests.forEach((test, index) => {
    if (peakOf(test) < 5 || !(test.axialStrain[peakOf(test)] > 0))
      throw new InputError(
        "This curve has fewer than five points before its peak.",
        "Give the axial strain and the deviator, with compression positive.",
        { path: ["tests", index] },
      );
  });
  const ranged = (Object.keys(ranges) as Name[]).filter((name) => ranges[name]);
  const rangeOf = (name: Name): readonly number[] => ranges[name] ?? [];
  let [parameters, misfit] = [given, 0];
  const leading = ranged.filter((name) => LEADING.includes(name));
  for (const names of leading.length < ranged.length ? [leading, ranged] : [leading]) {
    const from = parameters;
    const withValues = (values: readonly number[]): RockParameters => ({
      ...from,
      ...Object.fromEntries(names.map((name, k) => [name, values[k]])),
    });
    const found = shrinkingSearch(
      (values) => strainErrors(withValues(values), tests),
      names.map(rangeOf),
      names.map((name) => from[name]),
    );
    [parameters, misfit] = [withValues(found.values), found.misfit];
  }
  if (!Number.isFinite(misfit))
    throw new InputError(
      "No values in these ranges make a sound material.",
      "Keep a2, threshold and hardening positive.",
      { path: ["ranges"] },
    );

  const models = tests.map((test) => triaxialStrains(parameters, test));
  const damages = models.map(({ damage }) => damage);
  const criticalDamage = damages.reduce((a, b) => a + b) / damages.length;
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
  const atEdge = ranged.filter((name) =>
    rangeOf(name).some((end) => Math.abs(parameters[name] - end) <= 0.01 * Math.abs(end)),
  );
  const warnings = [
    atEdge.length > 0 && `The best ${atEdge.join(" and ")} lies at the end of its range. Widen it.`,
    ranges.a2 &&
      ranges.hardening &&
      "The curves fix only a2² over hardening, and so not the scale of damage. Leave one of the two without a range.",
    ranges.poisson &&
      tests.every(({ lateralStrain }) => !lateralStrain) &&
      "Without lateral strains the curves say nothing of poisson.",
    misfit > 0.03 &&
      `The strains are ${formatNumber(100 * misfit, 2)}% off, so the model does not describe these curves well.`,
    !(criticalDamage > 0) && "The model does not damage before the peaks, so there is no critical damage.",
    damages.some((damage) => Math.abs(damage - criticalDamage) > 0.2 * criticalDamage) &&
      `The damage at the peaks ranges over ${damages.map((damage) => formatNumber(damage, 3)).join(", ")}. The critical damage is their mean.`,
    softeningEnergy !== undefined &&
      tests.some((test) => endOfFall(test) < test.deviator.length - 3) &&
      "A curve ends at a residual stress. The softening energy is fitted to the fall alone, as if that went on to zero.",
    softeningEnergy === undefined && "No curve softens past its peak, so there is no softening energy.",
  ].filter((text) => typeof text === "string");
  const curves = models.map(({ axial }, index) =>
    axial.map((strain, k) => strain + (softeningEnergy ?? 0) * perEnergy[index][k]),
  );
  return { parameters, criticalDamage, softeningEnergy, misfit, curves, warnings };
}
