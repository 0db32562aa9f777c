import { formatNumber, InputError } from "@fissura/errors";
import { tableParameters } from "@fissura/materials";

/** How one point softens: the curve that was fixed when it began to. `k` is the stiffness in ζ = t + k⟦u⟧. */
export interface Resistance {
  /** 1: tension cut-off. 2: Mohr-Coulomb in tension. 3: Mohr-Coulomb in compression. 4: cap. */
  readonly mode: number;
  /** The normal and shear tractions (p, q) at which it starts. */
  readonly strength: readonly [number, number];
  /** G_c */
  readonly fractureEnergy: number;
  /** y_c(d) */
  threshold(damage: number, k: number): number;
  /** y_c′(d) */
  hardening(damage: number, k: number): number;
  /** G(d), the integral of y_c. */
  dissipated(damage: number, k: number): number;
}

/** An initially rigid interface. */
export interface GrainLaw {
  /** k must exceed this, so that y_c rises with d. */
  readonly leastStiffness: number;
  /** 2 k y: Csati (2019), (4.41). */
  drive(normal: number, shear: number): number;
  /** For a point that is loaded along the ray through this traction, whose drive is not 0. */
  resistance(normal: number, shear: number): Resistance;
}

export interface MohrCoulombParameters {
  readonly tensileStrength: number;
  readonly cohesion: number;
  readonly compressiveStrength: number;
  /** In degrees, as is `capAngle`. */
  readonly frictionAngle: number;
  readonly capAngle: number;
  /** G_I */
  readonly fractureEnergy: number;
  /** G_II */
  readonly shearFractureEnergy: number;
  /** a: the growth of the fracture energy for each unit of pressure. */
  readonly energyPerPressure: number;
}

/** A ray this close to pure tension or shear is pure. Any other part, however small, would add to y_c at d = 1. */
const PURE = 1e-6;

/** The straight line t = A - B w. */
type Line = readonly [strength: number, slope: number];

const secant = ([, slope]: Line, d: number, k: number): number => (1 - d) * k + slope * d;
/** Csati (2019), (4.45), with its derivative and its integral. */
const threshold = (line: Line, d: number, k: number): number => (k / 2) * (line[0] / secant(line, d, k)) ** 2;
const hardening = (line: Line, d: number, k: number): number =>
  (2 * threshold(line, d, k) * (k - line[1])) / secant(line, d, k);
const dissipated = (line: Line, d: number, k: number): number => (line[0] ** 2 * d) / (2 * secant(line, d, k));

class MixedResistance implements Resistance {
  readonly fractureEnergy: number;
  private readonly lines: Line[] = [];

  constructor(
    readonly mode: number,
    readonly strength: readonly [number, number],
    normalEnergy: number,
    shearEnergy: number,
  ) {
    const [p, q] = strength;
    this.fractureEnergy = normalEnergy + shearEnergy;
    if (normalEnergy > 0) this.lines.push([p, p ** 2 / (2 * normalEnergy)]);
    if (shearEnergy > 0) this.lines.push([q, q ** 2 / (2 * shearEnergy)]);
  }

  threshold(damage: number, k: number): number {
    return this.sum(threshold, damage, k);
  }

  hardening(damage: number, k: number): number {
    return this.sum(hardening, damage, k);
  }

  dissipated(damage: number, k: number): number {
    return this.sum(dissipated, damage, k);
  }

  private sum(term: typeof threshold, damage: number, k: number): number {
    let sum = 0;
    for (const line of this.lines) sum += term(line, damage, k);
    return sum;
  }
}

function checkParameters(parameters: MohrCoulombParameters): void {
  for (const [key, value] of Object.entries(parameters)) {
    const most = key.endsWith("Angle") ? 90 : Infinity;
    if ((value > 0 && value < most) || (value === 0 && key === "energyPerPressure")) continue;
    throw new InputError(
      `"${key}" is ${value}.`,
      most === 90 ? "Give degrees between 0 and 90." : "Give a positive number.",
      { path: [key] },
    );
  }
}

/**
 * The Mohr-Coulomb surface with cut-off and cap, and linear softening: Csati (2019), (4.8) and Table 4.1.
 * @throws InputError unless the surface has all four parts
 */
export function mohrCoulombLaw(parameters: MohrCoulombParameters): GrainLaw {
  checkParameters(parameters);
  const { tensileStrength, cohesion, compressiveStrength, fractureEnergy, shearFractureEnergy, energyPerPressure } =
    parameters;
  const [friction, cap] = [parameters.frictionAngle, parameters.capAngle].map((angle) =>
    Math.tan((angle * Math.PI) / 180),
  );
  const cornerShear = cohesion - tensileStrength * friction;
  const capPressure = (compressiveStrength * cap - cohesion) / (friction + cap);
  if (!(cornerShear > 0)) {
    throw new InputError(
      `The tensile strength ${formatNumber(tensileStrength)} lies beyond the apex of the Mohr-Coulomb lines.`,
      `Keep it below cohesion / tan(frictionAngle) = ${formatNumber(cohesion / friction)}.`,
      { path: ["tensileStrength"] },
    );
  }
  if (!(capPressure > 0)) {
    throw new InputError(
      `With the compressive strength ${formatNumber(compressiveStrength)}, the cap reaches into tension.`,
      `Keep it above cohesion / tan(capAngle) = ${formatNumber(cohesion / cap)}.`,
      { path: ["compressiveStrength"] },
    );
  }
  const capEnergy = shearFractureEnergy + energyPerPressure * capPressure;
  return {
    // (4.76). The slopes are convex along each part of the surface, so they peak at its corners.
    leastStiffness: Math.max(
      cohesion ** 2 / (2 * Math.min(fractureEnergy, shearFractureEnergy)),
      (tensileStrength * cohesion) / (2 * fractureEnergy * friction),
      (cohesion + capPressure * friction) ** 2 / (2 * capEnergy),
    ),
    drive: (normal, shear) => Math.max(0, normal) ** 2 + shear ** 2,
    resistance(givenNormal, givenShear) {
      const shear = Math.abs(givenShear) < PURE * givenNormal ? 0 : Math.abs(givenShear);
      const normal = Math.abs(givenNormal) < PURE * shear ? 0 : givenNormal;
      const cutOff = normal / tensileStrength;
      const sliding = (shear + friction * normal) / cohesion;
      const crushing = (shear / cap - normal) / compressiveStrength;
      const reach = Math.max(cutOff, sliding, crushing);
      const [p, q] = [normal / reach, shear / reach];
      if (normal <= 0) {
        const energy = reach === sliding ? shearFractureEnergy - energyPerPressure * p : capEnergy;
        return new MixedResistance(reach === sliding ? 3 : 4, [p, q], 0, energy);
      }
      if (reach === cutOff)
        return new MixedResistance(1, [p, q], (1 - q / cohesion) * fractureEnergy, (q / cohesion) * fractureEnergy);
      // c - q is p tan φ, which keeps its digits near pure shear.
      const share = p / tensileStrength;
      const shearEnergy = (1 - share) * shearFractureEnergy + (share * cornerShear * fractureEnergy) / cohesion;
      return new MixedResistance(2, [p, q], (p * friction * fractureEnergy) / cohesion, shearEnergy);
    },
  };
}

/**
 * A law that only tension drives, with the straight branches between these points [opening, traction].
 * @throws InputError unless they lead from the strength down to no traction
 */
export function openingLaw(table: readonly (readonly [number, number])[]): GrainLaw {
  const { tensileStrength, fractureEnergy } = tableParameters(table);
  const points = table.slice(0, table.findIndex(([, traction]) => traction === 0) + 1);
  const lines = points.slice(1).map(([opening, traction], branch): Line => {
    const slope = (points[branch][1] - traction) / (opening - points[branch][0]);
    return [traction + slope * opening, slope];
  });
  const damageAt = (point: number, k: number): number =>
    (k * points[point][0]) / (points[point][1] + k * points[point][0]);
  const lineAt = (d: number, k: number): Line => lines[lines.findLastIndex((_, branch) => damageAt(branch, k) <= d)];
  const resistance: Resistance = {
    mode: 1,
    strength: [tensileStrength, 0],
    fractureEnergy,
    threshold: (d, k) => threshold(lineAt(d, k), d, k),
    hardening: (d, k) => hardening(lineAt(d, k), d, k),
    dissipated: (d, k) =>
      lines.reduce((sum, line, branch) => {
        const [from, to] = [damageAt(branch, k), Math.min(d, damageAt(branch + 1, k))];
        return to > from ? sum + dissipated(line, to, k) - dissipated(line, from, k) : sum;
      }, 0),
  };
  return {
    leastStiffness: Math.max(...lines.map(([, slope]) => slope)),
    drive: (normal) => Math.max(0, normal) ** 2,
    resistance: () => resistance,
  };
}

/** The damage at which this energy is dissipated: (4.67). G(d) is convex, so Newton's method descends from 1. */
export function damageFor(resistance: Resistance, energy: number, k: number): number {
  let damage = 1;
  for (let iteration = 0; iteration < 200; iteration++) {
    const change = (resistance.dissipated(damage, k) - energy) / resistance.threshold(damage, k);
    if (!(change > 1e-16)) break;
    damage -= change;
  }
  return Math.max(0, damage);
}
