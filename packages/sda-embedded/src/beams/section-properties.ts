import { refuse } from "@fissura/errors";
import { type HardeningParameters, type Softening, type SofteningParameters, softeningCurve } from "@fissura/materials";
import type { BeamSection } from "./frame-model";

/** In space, a pair is for the member's y and z axes. */
type PerAxis = number | readonly number[];

type HingeProperties = Pick<SofteningParameters, "fractureEnergy" | "softening"> & { readonly ultimate: PerAxis };

/** A cross-section as tables of profiles give it. */
export interface SectionProperties {
  readonly young: number;
  /** 0.3 by default. */
  readonly poisson?: number;
  readonly area: number;
  /** The whole area by default. */
  readonly shearArea?: number;
  readonly inertia: PerAxis;
  /** The sum of the inertias by default. */
  readonly torsion?: number;
  readonly density?: number;
  /** The yield moment rises by `hardening` times the inertia for each unit of plastic curvature, up to `saturation` times itself. */
  readonly plasticity?: {
    readonly moment: PerAxis;
    readonly axial?: number;
    readonly shear?: number;
    readonly hardening?: number;
    readonly saturation?: number;
  };
  readonly hinges?: { readonly [Mode in "axial" | "shear" | "bending"]?: HingeProperties };
}

/**
 * The stiffnesses, yield curves and hinges of a section, in a plane frame or one in space.
 * @throws InputError, with a path inside the entry, for a key that has no effect
 */
export function beamSection(entry: SectionProperties, dimension: number): BeamSection {
  const { young, poisson = 0.3, area, shearArea = area, density, plasticity, hinges } = entry;
  const perAxis = (value: PerAxis, count: number, ...path: string[]): readonly number[] => {
    if (typeof value === "number") return Array.from({ length: count }, () => value);
    return count === 2 ? value : refuse(path, "Only one value applies here.", "Give a single number.");
  };
  const axes = dimension - 1;
  const inertias = perAxis(entry.inertia, axes, "inertia");
  const polar = inertias.reduce((sum, inertia) => sum + inertia);
  const shearModulus = young / (2 * (1 + poisson));
  if (dimension === 2 && entry.torsion) refuse(["torsion"], "A plane frame does not twist.", "Remove it.");
  const { axial, shear, hardening = 0, saturation } = plasticity ?? {};
  if (dimension === 3 && (axial || shear))
    refuse(["plasticity", axial ? "axial" : "shear"], "In space a section yields only in bending.", "Remove it.");
  if (saturation && !hardening) refuse(["plasticity", "saturation"], "Nothing hardens up to this.", 'Add "hardening".');
  const curveOf = (initial: number, axis: number): HardeningParameters => {
    const modulus = hardening * inertias[axis];
    return saturation
      ? { initial, ultimate: saturation * initial, strain: ((saturation - 1) * initial) / modulus }
      : { initial, modulus };
  };
  const hingesOf = (mode: "axial" | "shear" | "bending", count: number): (Softening | undefined)[] => {
    const hinge = hinges?.[mode];
    return perAxis(hinge?.ultimate ?? 0, count, "hinges", mode, "ultimate").map(
      (tensileStrength) => hinge && softeningCurve({ softening: "linear", ...hinge, tensileStrength }),
    );
  };
  const twists = dimension === 3 ? [shearModulus * (entry.torsion ?? polar)] : [];
  return {
    stiffness: [
      young * area,
      ...inertias.map(() => shearModulus * shearArea),
      ...twists,
      ...inertias.map((inertia) => young * inertia),
    ],
    yieldMoments: plasticity && perAxis(plasticity.moment, axes, "plasticity", "moment").map(curveOf),
    yieldForces: axial || shear ? { axial, shear } : undefined,
    hinges: [
      ...hingesOf("axial", 1),
      ...hingesOf("shear", axes),
      ...twists.map(() => undefined),
      ...hingesOf("bending", axes),
    ],
    mass: density && density * area,
    rotaryInertia: density && (density * polar) / axes,
  };
}

/** Whether the section stops hardening below the moment at which its hinge would form. */
export function neverBreaks({ plasticity, hinges }: SectionProperties): boolean {
  if (!plasticity || !hinges?.bending || (plasticity.hardening && !plasticity.saturation)) return false;
  return (
    Math.max(...[plasticity.moment].flat()) * (plasticity.saturation ?? 1) <=
    Math.min(...[hinges.bending.ultimate].flat())
  );
}
