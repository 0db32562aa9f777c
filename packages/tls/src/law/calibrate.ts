import { InputError } from "@fissura/errors";
import type { SolidModel } from "@fissura/fe-core";
import { type SofteningParameters, softeningCurve } from "@fissura/materials";
import { type Body, cellSize } from "@fissura/mesh";
import { COARSE, type CohesiveSkeleton, type DamageMaterial, type DamageModel } from "../model";
import { cohesiveResistance } from "./cohesive-resistance";
import { arctangentProfile, PARABOLIC_PROFILE, type Profile } from "./profile";
import { planeModulus, releaseInTension } from "./split-law";

/** What is known of one material's resistance. With neither energy, it stays elastic. */
export interface Strengths extends Partial<SofteningParameters> {
  readonly criticalEnergy?: number;
  readonly interphase?: DamageMaterial["interphase"];
  readonly plasticity?: DamageMaterial["plasticity"];
}

/** Of the second version: η, and K in units of E / lc, near to those of Mororó (2023). */
const BULK_DAMAGE = 0.92;
const SPRING = 35;
/** The widest band that a body is given, as a share of its longest side. */
const WIDEST = 1 / 8;
/** A band can match a cohesive crack only if lc is below this share of E Gf / ft². */
const COHESIVE = 1 / 3;

/** Of the cells that can hold a band, so that coarse cells far from the crack do not change its toughness. */
function medianCellSize(body: Body, length: number): number {
  const sizes = Float64Array.from(body.cellCodes, (_, cell) => cellSize(body, cell)).sort();
  return sizes[sizes.filter((size) => size <= COARSE * length).length >> 1];
}

/**
 * Derives what the method needs from what is given. A strength and a fracture energy alone fix lc = Gf / 2 A Yc.
 * If that is too wide for the body, a shorter band gets the resistance of the cohesive crack, which keeps both.
 * With a `profile`, a `zoneSize` or a `criticalEnergy`, Yc goes from the strength's value to the energy's as a zone grows.
 * @throws InputError if no length is given and none follows
 */
export function calibrate(
  solid: SolidModel,
  strengths: readonly Strengths[],
  given: Partial<Pick<DamageModel, "length" | "profile" | "zoneSize">> & {
    readonly skeleton?: Partial<CohesiveSkeleton>;
  } = {},
): Pick<DamageModel, "materials" | "length" | "profile" | "skeleton"> {
  const { kind, body } = solid;
  const paper = given.profile ?? arctangentProfile();
  const bulkDamage = given.skeleton ? (given.skeleton.bulkDamage ?? BULK_DAMAGE) : 1;
  const onsets = strengths.map(
    ({ tensileStrength }, index) => tensileStrength && releaseInTension(solid.materials[index], kind, tensileStrength),
  );
  let [natural, cohesive] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  let matchable = !given.profile && !given.zoneSize && !given.skeleton;
  strengths.forEach(({ tensileStrength, fractureEnergy, criticalEnergy, plasticity }, index) => {
    if (criticalEnergy || plasticity || (fractureEnergy && !tensileStrength)) matchable = false;
    const energy = criticalEnergy ?? onsets[index];
    if (fractureEnergy && energy) natural = Math.min(natural, fractureEnergy / (2 * bulkDamage * paper.area * energy));
    if (!fractureEnergy || !tensileStrength) return;
    const modulus = planeModulus(solid.materials[index], kind);
    cohesive = Math.min(cohesive, (COHESIVE * modulus * fractureEnergy) / tensileStrength ** 2);
  });
  if (given.length === undefined && natural === Number.POSITIVE_INFINITY) {
    throw new InputError(
      "The width of the damage band is not known.",
      'Give "length" and "criticalEnergy" in "tls", or give a material "tensileStrength" and "fractureEnergy".',
    );
  }
  const widest = WIDEST * Math.max(...body.bounds.max.map((most, axis) => most - body.bounds.min[axis]));
  const length = given.length ?? (natural <= widest ? natural : Math.min(widest, matchable ? cohesive : widest));
  const matched = matchable && length <= cohesive && Number.isFinite(cohesive);
  const profile: Profile = matched ? PARABOLIC_PROFILE : paper;
  const materials = strengths.map((entry, index): DamageMaterial | undefined => {
    const { tensileStrength, fractureEnergy, softening, interphase, plasticity } = entry;
    const common = { onsetEnergy: onsets[index], interphase, plasticity };
    if (matched && tensileStrength && fractureEnergy) {
      const modulus = planeModulus(solid.materials[index], kind);
      const curve = softeningCurve({ tensileStrength, fractureEnergy, softening });
      const depthResistance = cohesiveResistance(curve, modulus, length, medianCellSize(body, length) / 4);
      return { ...common, criticalEnergy: tensileStrength ** 2 / (2 * modulus), depthResistance };
    }
    const criticalEnergy =
      entry.criticalEnergy ?? (fractureEnergy && fractureEnergy / (2 * bulkDamage * profile.area * length));
    return criticalEnergy ? { ...common, criticalEnergy } : undefined;
  });
  if (!given.skeleton) return { materials, length, profile, skeleton: undefined };
  const young = Math.max(...solid.materials.map((moduli, index) => (materials[index] ? moduli.young : 0)));
  const { start = length / 2, stiffness = (SPRING * young) / length } = given.skeleton;
  if (start >= length)
    throw new InputError("The crack would start beyond full damage.", 'Give a "start" below the length.');
  return { materials, length, profile, skeleton: { bulkDamage, start, stiffness } };
}
