import { InputError } from "@fissura/errors";
import type { EmbeddedCrackCase, Formulation } from "./schema";

const TRACKED: readonly Formulation[] = ["skon", "kos", "sos"];
const AT_POINTS: readonly Formulation[] = ["rotating", "fixed", "multiple"];
const INELASTIC: readonly Formulation[] = ["ductile", "return-mapping"];
const OF_INELASTIC = [
  "elasticity",
  "plasticity",
  "lemaitre",
  "onset",
  "orientation",
  "tieBreak",
  "volume",
  "continuous",
  "plane",
  "explicit",
  "automaticStep",
];

/** The keys of a case or a material that only some formulations read. */
const READERS: Readonly<Record<string, readonly Formulation[]>> = {
  ...Object.fromEntries(OF_INELASTIC.map((key) => [key, INELASTIC])),
  slidingEnergy: ["ductile"],
  nucleation: [...TRACKED, ...INELASTIC],
  tracking: TRACKED,
  jumpUpdate: TRACKED,
  modes: [...TRACKED, "ductile"],
  unloading: TRACKED,
  shearStiffness: TRACKED,
  friction: TRACKED,
  contactStiffness: TRACKED,
  bulkDamage: TRACKED,
  shearRatio: TRACKED,
  viscosity: [...TRACKED, ...INELASTIC],
  interfaceDamage: TRACKED,
  yieldSurface: ["fixed", "multiple", "return-mapping"],
  mixedMode: ["fixed", "multiple", "return-mapping"],
  damageShare: AT_POINTS,
  degradation: AT_POINTS,
  crackNormal: AT_POINTS,
};

/** Each of these keys of a material chooses a law, which has no use for the others listed. */
const EXCLUSIONS: Readonly<Record<string, readonly string[]>> = {
  shearRatio: ["unloading", "shearStiffness", "friction", "interfaceDamage"],
  interfaceDamage: ["unloading", "shearStiffness", "friction", "contactStiffness"],
  yieldSurface: ["mixedMode"],
};
const OF_A_CRACK = [
  ...Object.keys(EXCLUSIONS),
  "viscosity",
  "unloading",
  "mixedMode",
  "damageShare",
  "crackNormal",
  "orientation",
  "tieBreak",
  "slidingEnergy",
];

/** The formulation of a case that leaves it out. */
export function defaultFormulation({ model, strain, materials }: EmbeddedCrackCase): Formulation {
  if (strain === "finite" || materials.some((entry) => OF_INELASTIC.some((key) => key in entry))) return "ductile";
  return model === "solid" ? "rotating" : "skon";
}

/** @throws InputError for the first key that would have no effect */
export function requireFittingKeys(parsedCase: EmbeddedCrackCase, formulation: Formulation): void {
  const check = (entry: object, ...path: (string | number)[]): void => {
    for (const [key, readers] of Object.entries(READERS)) {
      if (!(key in entry) || readers.includes(formulation)) continue;
      const other =
        parsedCase.model === "solid" && readers[0] === TRACKED[0]
          ? '"analysis: cohesive-crack"'
          : `"formulation: ${readers[0]}"`;
      throw new InputError(
        `"${key}" does not apply to the formulation "${formulation}".`,
        `Remove it, or use ${other}.`,
        { path: [...path, key] },
      );
    }
  };
  check(parsedCase);
  check(parsedCase.loading, "loading");
  for (const [index, crack] of parsedCase.cracks?.entries() ?? []) check(crack, "cracks", index);
  if (parsedCase.strain === "finite" && !INELASTIC.includes(formulation)) {
    throw new InputError(
      `The formulation "${formulation}" is at small strain.`,
      'Use "formulation: ductile" or "return-mapping".',
      { path: ["strain"] },
    );
  }
  const solid = parsedCase.model === "solid";
  const grows = parsedCase.cracks?.findIndex((crack) => solid || !crack.polyline) ?? -1;
  if (grows >= 0 && AT_POINTS.includes(formulation)) {
    throw new InputError(
      `The formulation "${formulation}" finds its own cracks, and takes only the "polyline" of a notch in a plane model.`,
      solid ? 'Mesh the notch, or use "analysis: cohesive-crack".' : 'Remove this entry, or use "formulation: skon".',
      { path: ["cracks", grows] },
    );
  }
  parsedCase.materials.forEach((entry, index) => {
    check(entry, "materials", index);
    const refuse = (key: string, cause: string, fix: string): never => {
      throw new InputError(cause, fix, { path: ["materials", index, key] });
    };
    for (const [key, others] of Object.entries(EXCLUSIONS)) {
      const other = key in entry && others.find((name) => name in entry);
      if (other) refuse(other, `"${other}" does not go with "${key}".`, "Remove one of them.");
    }
    const idle = !entry.tensileStrength && !entry.softening && !entry.onset && OF_A_CRACK.find((key) => key in entry);
    if (idle)
      refuse(idle, `This material has "${idle}", but never cracks.`, 'Give "tensileStrength" and "fractureEnergy".');
    if (entry.viscosity === "automatic" && !INELASTIC.includes(formulation))
      refuse("viscosity", `The formulation "${formulation}" has no automatic viscosity.`, "Give a number.");
    if (typeof entry.viscosity === "number" && !parsedCase.loading.times)
      refuse(
        "viscosity",
        "A run without time has no rates.",
        'Give "times" under "loading", and "mass: none" to leave inertia out.',
      );
    if (entry.yieldSurface === "kinematic" && entry.damageShare)
      refuse("damageShare", "Kinematic softening is purely plastic.", 'Remove it, or use "yieldSurface: norm".');
    if (entry.unloading === "plastic" && (entry.friction || entry.contactStiffness))
      refuse("unloading", "The faces of a plastic crack never touch.", 'Remove "friction" and "contactStiffness".');
    if (entry.degradation && !entry.damageShare)
      refuse("degradation", "Without a damage share nothing degrades.", 'Add "damageShare", between 0 and 1.');
    if (entry.band && (entry.fractureEnergy || entry.softening || !entry.tensileStrength))
      refuse(
        "band",
        "A band sets the softening from the strength.",
        'Give "tensileStrength", but no "fractureEnergy" or "softening".',
      );
  });
}
