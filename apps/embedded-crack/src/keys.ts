import { InputError } from "@fissura/errors";
import type { EmbeddedCrackCase, Formulation } from "./schema";

const TRACKED: readonly Formulation[] = ["skon", "kos", "sos"];
const AT_POINTS: readonly Formulation[] = ["rotating", "fixed", "multiple"];

/** The keys of a case or a material that only some formulations read. */
const READERS: Readonly<Record<string, readonly Formulation[]>> = {
  cracks: TRACKED,
  nucleation: TRACKED,
  tracking: TRACKED,
  modes: TRACKED,
  unloading: TRACKED,
  shearStiffness: TRACKED,
  friction: TRACKED,
  contactStiffness: TRACKED,
  mixedMode: ["fixed", "multiple"],
  damageShare: AT_POINTS,
  degradation: AT_POINTS,
};

/** @throws InputError for the first key that would have no effect */
export function requireFittingKeys(parsedCase: EmbeddedCrackCase, formulation: Formulation): void {
  const check = (entry: object, ...path: (string | number)[]): void => {
    for (const [key, readers] of Object.entries(READERS)) {
      if (!(key in entry) || readers.includes(formulation)) continue;
      const other =
        parsedCase.model === "solid" && readers === TRACKED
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
  parsedCase.materials.forEach((entry, index) => {
    check(entry, "materials", index);
    const refuse = (key: string, cause: string, fix: string): never => {
      throw new InputError(cause, fix, { path: ["materials", index, key] });
    };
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
