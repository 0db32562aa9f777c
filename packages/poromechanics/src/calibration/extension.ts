import { formatNumber, InputError } from "@fissura/errors";
import { DirectionalDamage, type DirectionalDamageParameters, type ElasticModuli } from "@fissura/materials";
import { type Calibration, concluded, fitInStages, peakOf, type Ranges, requireRise, type TriaxialTest } from "./fit";

/** `shape` is α of the PPR law. */
export type ExtensionParameters = ElasticModuli & DirectionalDamageParameters & { readonly shape: number };

/** The axial stress that a test has reached, with tension positive. */
const pullAt = ({ confinement, deviator }: TriaxialTest, k: number): number => -confinement - deviator[k];

/** The axial stretch less what the confinement adds through Poisson's ratio. The stress is (1 − ω) E times this. */
const ownStretch = ({ young }: ElasticModuli, { confinement, axialStrain }: TriaxialTest, k: number): number =>
  -axialStrain[k] - confinement / young;

/** Up to the peak the specimen strains evenly, so the non-local stretch is the local one. */
function rise(parameters: ExtensionParameters, test: TriaxialTest): { pull: number; damage: number }[] {
  const { young, poisson } = parameters;
  const law = new DirectionalDamage(parameters, false, parameters);
  let largest = 0;
  return test.deviator.slice(0, peakOf(test) + 1).map((_, k) => {
    const stretch = ownStretch(parameters, test, k);
    largest = Math.max(largest, stretch + (2 * poisson * test.confinement) / young);
    const damage = law.damageAt(largest);
    return { pull: (1 - damage) * young * stretch, damage };
  });
}

function riseErrors(parameters: ExtensionParameters, tests: readonly TriaxialTest[]): Float64Array | undefined {
  const { young, poisson, onsetStrain, softeningStrain } = parameters;
  if (!(young > 0 && onsetStrain > 0 && softeningStrain > 0 && poisson > -1 && poisson < 0.5)) return undefined;
  return Float64Array.from(
    tests.flatMap((test) => {
      const { confinement, deviator, axialStrain, lateralStrain } = test;
      const peak = peakOf(test);
      return rise(parameters, test).flatMap(({ pull }, k) => [
        (pull - pullAt(test, k)) / deviator[peak],
        ...(lateralStrain ? [((poisson * (pull + confinement)) / young - lateralStrain[k]) / axialStrain[peak]] : []),
      ]);
    }),
  );
}

/** Past the peak the damaged rock unloads along its secant, and the rest of the stretch is one crack's opening. */
function fall(parameters: ExtensionParameters, test: TriaxialTest): { opening: number; pull: number }[] {
  const peak = peakOf(test);
  const compliance = ownStretch(parameters, test, peak) / pullAt(test, peak);
  return test.deviator.slice(peak + 1).map((_, after) => {
    const pull = pullAt(test, peak + 1 + after);
    return { pull, opening: test.length * (ownStretch(parameters, test, peak + 1 + after) - compliance * pull) };
  });
}

/** The PPR law of a crack that is inserted at its strength, T = σ (1 − Δ/δ)^(α − 1) with δ = α φ / σ. */
const tractionAt = (opening: number, strength: number, energy: number, shape: number): number =>
  strength * Math.max(0, 1 - (Math.max(0, opening) * strength) / (shape * energy)) ** (shape - 1);

/**
 * Fits non-local damage to tests in triaxial extension or direct tension, then reads the critical damage at the peaks, then
 * fits the PPR law to the fall (Arson, Jin and He 2021, section 5.2).
 * @throws InputError whose path starts at `tests` or `ranges`
 */
export function calibrateExtension(
  given: ExtensionParameters,
  ranges: Ranges<keyof ExtensionParameters>,
  tests: readonly TriaxialTest[],
): Calibration<ExtensionParameters> {
  requireRise(
    tests,
    -1,
    'Non-local "damage" does not soften rock that is compressed. Give a test in extension or tension, whose strain and deviator are negative, or calibrate "dsid".',
  );
  const strengths = tests.map((test, index) => {
    const strength = pullAt(test, peakOf(test));
    if (strength > 0) return strength;
    throw new InputError(
      `At its peak this specimen is still compressed along its axis, by ${formatNumber(-strength)}, so no crack opens.`,
      "Use tests at a lower confinement.",
      { path: ["tests", index] },
    );
  });
  const { parameters, misfit } = fitInStages(
    given,
    ranges,
    [["young", "poisson", "onsetStrain", "softeningStrain"]],
    (own) => riseErrors(own, tests),
  );
  const [rises, falls] = [tests.map((test) => rise(parameters, test)), tests.map((test) => fall(parameters, test))];
  // The widest opening times the strength bounds the work so far, and so sets the scale of the search.
  const scale = Math.max(
    0,
    ...falls.flatMap((points, index) => points.map(({ opening }) => opening * strengths[index])),
  );
  const softens = scale > 0 && falls.some((points, index) => points.some(({ pull }) => pull < 0.9 * strengths[index]));
  const cohesion = softens
    ? fitInStages(
        { energy: scale / 3, shape: given.shape },
        { energy: [scale / 300, 10 * scale], shape: ranges.shape },
        [["energy", "shape"]],
        ({ energy, shape }) =>
          shape > 1
            ? Float64Array.from(
                falls.flatMap((points, index) =>
                  points.map(
                    ({ opening, pull }) =>
                      (tractionAt(opening, strengths[index], energy, shape) - pull) / strengths[index],
                  ),
                ),
              )
            : undefined,
      )
    : undefined;
  const { energy, shape = given.shape } = cohesion?.parameters ?? {};
  const curves = tests.map(({ axialStrain, confinement }, index) => {
    const pulls = [
      ...rises[index].map(({ pull }) => pull),
      ...(energy ? falls[index].map(({ opening }) => tractionAt(opening, strengths[index], energy, shape)) : []),
    ];
    return { axialStrain: axialStrain.slice(0, pulls.length), deviator: pulls.map((pull) => -confinement - pull) };
  });
  const warnings =
    cohesion && cohesion.misfit > 0.03
      ? [
          `Past the peaks the fit is ${formatNumber(100 * cohesion.misfit, 2)}% off. Give "shape" a range, or a wider one.`,
        ]
      : [];
  return concluded(
    { parameters: { ...parameters, shape }, softeningEnergy: energy, misfit, curves, warnings },
    ranges,
    tests,
    rises.map((points) => points[points.length - 1].damage),
  );
}
