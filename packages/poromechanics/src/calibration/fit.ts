import { formatNumber, InputError } from "@fissura/errors";
import { shrinkingSearch } from "./shrinking-search";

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

export type Ranges<Name extends PropertyKey> = Readonly<Partial<Record<Name, readonly number[]>>>;

export interface Calibration<Parameters> {
  readonly parameters: Parameters;
  readonly criticalDamage: number;
  /** The work past the peak, for each unit of the specimen's section. None if no curve goes past its peak. */
  readonly softeningEnergy?: number;
  /** The root mean square error up to the peaks, as a share of the values there. */
  readonly misfit: number;
  /** The model's curve for each test. */
  readonly curves: readonly Pick<TriaxialTest, "axialStrain" | "deviator">[];
  readonly warnings: readonly string[];
}

export const peakOf = ({ deviator }: TriaxialTest): number =>
  deviator.reduce((best, stress, k) => (Math.abs(stress) > Math.abs(deviator[best]) ? k : best), 0);

/** `sign` is 1 for tests in compression, and -1 for those in extension. */
export function requireRise(tests: readonly TriaxialTest[], sign: number, fix: string): void {
  tests.forEach((test, index) => {
    const [peak, path] = [peakOf(test), ["tests", index]];
    if (!(sign * test.axialStrain[peak] > 0 && sign * test.deviator[peak] > 0))
      throw new InputError(`This is not a test in ${sign > 0 ? "compression" : "extension"}.`, fix, { path });
    if (peak < 5)
      throw new InputError("This curve has fewer than five points before its peak.", "Give more of its rise.", {
        path,
      });
  });
}

/**
 * Searches each of the `stages` in turn, for those of its parameters that have ranges.
 * @throws InputError at `ranges` if `errorsOf` has no answer within them
 */
export function fitInStages<Name extends string, Parameters extends Readonly<Record<Name, number>>>(
  given: Parameters,
  ranges: Ranges<Name>,
  stages: readonly (readonly Name[])[],
  errorsOf: (parameters: Parameters) => Float64Array | undefined,
): { parameters: Parameters; misfit: number } {
  let [parameters, misfit, searched] = [given, 0, -1];
  for (const stage of stages) {
    const [from, names] = [parameters, stage.filter((name) => ranges[name])];
    if (names.length === searched) continue;
    const withValues = (values: readonly number[]): Parameters => ({
      ...from,
      ...Object.fromEntries(names.map((name, k) => [name, values[k]])),
    });
    const found = shrinkingSearch(
      (values) => errorsOf(withValues(values)),
      names.map((name) => ranges[name] ?? []),
      names.map((name) => from[name]),
    );
    [parameters, misfit, searched] = [withValues(found.values), found.misfit, names.length];
  }
  if (!Number.isFinite(misfit))
    throw new InputError("No values in these ranges make a sound material.", "Keep moduli and thresholds positive.", {
      path: ["ranges"],
    });
  return { parameters, misfit };
}

/** Reads the critical damage from the `damages` at the peaks, and adds what is doubtful in a fit of either law. */
export function concluded<Name extends string, Parameters extends Readonly<Record<Name, number>>>(
  found: Omit<Calibration<Parameters>, "criticalDamage">,
  ranges: Ranges<Name | "poisson">,
  tests: readonly TriaxialTest[],
  damages: readonly number[],
): Calibration<Parameters> {
  const { parameters, misfit, softeningEnergy } = found;
  const criticalDamage = damages.reduce((a, b) => a + b) / damages.length;
  const atEdge = (Object.keys(ranges) as Name[]).filter((name) =>
    ranges[name]?.some((end) => Math.abs(parameters[name] - end) <= 0.01 * Math.abs(end)),
  );
  const warnings = [
    atEdge.length > 0 && `The best ${atEdge.join(" and ")} lies at the end of its range. Widen it.`,
    ranges.poisson &&
      tests.every(({ lateralStrain }) => !lateralStrain) &&
      "Without lateral strains the curves say little or nothing of poisson.",
    misfit > 0.03 &&
      `The fit is ${formatNumber(100 * misfit, 2)}% off, so the model does not describe these curves well.`,
    !(criticalDamage > 0) && "The model does not damage before the peaks, so there is no critical damage.",
    damages.some((damage) => Math.abs(damage - criticalDamage) > 0.2 * criticalDamage) &&
      `The damage at the peaks ranges over ${damages.map((damage) => formatNumber(damage, 3)).join(", ")}. The critical damage is their mean.`,
    softeningEnergy === undefined && "No curve softens past its peak, so there is no softening energy.",
  ].filter((text) => typeof text === "string");
  return { ...found, criticalDamage, warnings: [...warnings, ...found.warnings] };
}
