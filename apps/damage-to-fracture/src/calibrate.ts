import { formatNumber, InputError } from "@fissura/errors";
import { type Calibration, calibrateExtension, calibrateTriaxial, DEFAULT_SHAPE } from "@fissura/poromechanics";
import { type Analysis, type CaseContext, elasticModuli, readTable, within } from "@fissura/workflow";
import type { DamageToFractureCase } from "./schema";

export function calibrate(
  { materials: [entry] }: DamageToFractureCase,
  { tests: entries, ranges }: NonNullable<DamageToFractureCase["calibration"]>,
  context: CaseContext,
): Analysis {
  const { dsid, damage, shape = DEFAULT_SHAPE } = entry;
  if (Boolean(dsid) === Boolean(damage))
    throw new InputError(
      "There must be one law to calibrate.",
      'Give this material "dsid" or "damage", with first guesses.',
      {
        path: ["materials", 0],
      },
    );
  const moduli = within(["materials", 0], () => elasticModuli(entry));
  const foreign = Object.keys(ranges).find((name) => !(name in { ...moduli, ...(dsid ?? { ...damage, shape }) }));
  if (foreign)
    throw new InputError(`"${foreign}" is no parameter of "${dsid ? "dsid" : "damage"}".`, "Remove its range.", {
      path: ["calibration", "ranges", foreign],
    });
  const tests = entries.map(({ file, columns, ...test }, index) => {
    const [axialStrain, deviator, lateralStrain] = within(["calibration", "tests", index, "file"], () =>
      readTable(context.readFile(file), { fileName: file, columns }),
    );
    return { ...test, axialStrain, deviator, lateralStrain };
  });
  let found: Calibration<object> | undefined;
  const fitted = (): Calibration<object> => {
    found ??= within(["calibration"], () =>
      damage
        ? calibrateExtension({ ...moduli, ...damage, shape }, ranges, tests)
        : calibrateTriaxial({ ...moduli, ...(dsid as NonNullable<typeof dsid>) }, ranges, tests),
    );
    return found;
  };
  return {
    *steps(saved) {
      const { parameters, criticalDamage, softeningEnergy, misfit, warnings } = fitted();
      const record = {
        loadFactor: 0,
        cycles: 0,
        monitors: {},
        energy: { external: 0, stored: 0, dissipated: 0 },
        fronts: [],
      };
      if (saved === undefined)
        yield { record, unknowns: Object.keys(ranges).length, progress: 1, warnings, save: () => true };
      const results = {
        ...Object.fromEntries(Object.entries(parameters).filter(([name]) => name in ranges)),
        criticalDamage,
        ...(softeningEnergy && { softeningEnergy }),
        misfit,
      };
      return {
        reason: `The curves fit to ${formatNumber(100 * misfit, 2)}%. A fit to these curves is no validation on others.`,
        results,
      };
    },
    charts: () =>
      tests.map(({ confinement, axialStrain, deviator }, index) => ({
        title: `Confinement ${formatNumber(confinement)}`,
        xLabel: "Axial strain",
        yLabel: "Deviator",
        series: [
          { label: entries[index].file, x: axialStrain, y: deviator, measured: true },
          ...(found ? [{ label: "fitted", x: found.curves[index].axialStrain, y: found.curves[index].deviator }] : []),
        ],
      })),
  };
}
