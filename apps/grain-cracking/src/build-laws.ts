import { type GrainLaw, mohrCoulombLaw, openingLaw } from "@fissura/cutfem-lagrange";
import { InputError } from "@fissura/errors";
import { within } from "@fissura/workflow";
import { materialNamed } from "./build-grains";
import type { GrainCrackingCase, InterfaceEntry } from "./schema";

const SHEAR_KEYS = [
  "cohesion",
  "frictionAngle",
  "compressiveStrength",
  "capAngle",
  "shearFractureEnergy",
  "energyPerPressure",
] as const;

function lawOf(entry: InterfaceEntry): GrainLaw | undefined {
  if (entry.unbreakable) return undefined;
  if (entry.softening) {
    const other = (["tensileStrength", "fractureEnergy", ...SHEAR_KEYS] as const).find(
      (key) => entry[key] !== undefined,
    );
    if (!other) return openingLaw(entry.softening);
    throw new InputError(
      `These interfaces have both "softening" and "${other}".`,
      "Give the points, or else the strengths and energies.",
    );
  }
  const needed = (key: "tensileStrength" | "fractureEnergy" | (typeof SHEAR_KEYS)[number]): number => {
    const value = entry[key];
    if (value === undefined)
      throw new InputError(
        `These interfaces have no "${key}".`,
        'Give it here, or in an earlier entry without "between".',
      );
    return value;
  };
  const [tensileStrength, fractureEnergy] = [needed("tensileStrength"), needed("fractureEnergy")];
  if (SHEAR_KEYS.every((key) => entry[key] === undefined)) {
    return openingLaw([
      [0, tensileStrength],
      [(2 * fractureEnergy) / tensileStrength, 0],
    ]);
  }
  return mohrCoulombLaw({
    tensileStrength,
    fractureEnergy,
    cohesion: needed("cohesion"),
    frictionAngle: needed("frictionAngle"),
    compressiveStrength: needed("compressiveStrength"),
    shearFractureEnergy: needed("shearFractureEnergy"),
    capAngle: entry.capAngle ?? 60,
    energyPerPressure: entry.energyPerPressure ?? 0,
  });
}

/** Gives the law between two materials at a point; none where no entry applies. */
export function buildLaws(
  parsed: GrainCrackingCase,
): (first: number, second: number, at: readonly number[]) => GrainLaw | undefined {
  const { interfaces } = parsed;
  const pairs = interfaces.map(({ between }, index) =>
    within(["interfaces", index, "between"], () => between?.map((name) => materialNamed(parsed, name))),
  );
  const laws = new Map<string, GrainLaw | undefined>([["", undefined]]);
  return (first, second, at) => {
    const applying = [...interfaces.keys()].filter((index) => {
      const [a, b] = pairs[index] ?? [first, second];
      const [low, high] = interfaces[index].on?.box ?? [at, at];
      const inBox = at.every((value, axis) => (value - low[axis]) * (value - high[axis]) <= 0);
      return inBox && ((a === first && b === second) || (a === second && b === first));
    });
    const key = applying.join();
    if (!laws.has(key)) {
      const merged: InterfaceEntry = Object.assign({}, ...applying.map((index) => interfaces[index]));
      laws.set(
        key,
        within(["interfaces", Math.max(...applying)], () => lawOf(merged)),
      );
    }
    return laws.get(key);
  };
}
