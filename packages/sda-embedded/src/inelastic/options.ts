import type { ExplicitOptions } from "@fissura/fe-core";
import type { SofteningParameters } from "@fissura/materials";
import type { JumpMode } from "../condensed/operators";
import type { Matrix, Vector } from "../kinematics/voigt";
import type { YieldSurface } from "../point/surfaces";

/** When a cell cracks, from the mean over its points. */
export type Onset =
  /** The largest principal stress, or with a `surface` the effective traction. */
  | { readonly stress: number }
  /** The bulk law's variable `damage`. */
  | { readonly damage: number }
  /** R / R₀ of Rice and Tracey. With `linear`, their rate is that of R / R₀ and not of its logarithm. */
  | { readonly voidGrowth: number; readonly coefficient?: number; readonly linear?: boolean }
  /** The share of its elastic value to which the least determinant of the perfectly plastic acoustic tensor falls. */
  | { readonly bifurcation: number };

/** Across the largest principal stress, at 45° to it, by the acoustic tensor, or a normal in the undeformed body. */
export type Orientation = "principal" | "shear" | "acoustic" | Vector;

/** Which of the two planes of shear a new band takes: Mosler (2007), (3.151) to (3.153). */
export type TieBreak = "deformation" | "jump" | "dissipation";

/** How one material cracks. A crack's strength is the traction that it carries at its onset. */
export interface Fracture extends Omit<SofteningParameters, "tensileStrength"> {
  readonly onset: Onset;
  /** "principal" by default, or "shear" with a surface that only slides. */
  readonly orientation?: Orientation;
  /** "deformation" by default. */
  readonly tieBreak?: TieBreak;
  /** With one, the jump is plastic (Mosler 2007). Without, opening and sliding damage separately (Bude 2015). */
  readonly surface?: YieldSurface;
  /** Of the damage in sliding; `fractureEnergy` by default. */
  readonly slidingEnergy?: number;
  /** Traction per unit rate of the jump, or the least that keeps each step unique. */
  readonly viscosity?: number | "automatic";
}

export interface Plane {
  readonly point: Vector;
  readonly normal: Vector;
}

export interface InelasticCrackOptions {
  /** The ways in which a crack that damages may move; by default all, but only the constant two in B-bar cells that damage. */
  readonly modes?: readonly JumpMode[];
  /** If given, only the cells that these cut may crack, and along them. */
  readonly planes?: readonly Plane[];
  /**
   * Keeps bands unbroken. A new one begins no nearer than `spacing` to another. By default that is four diameters of a
   * cell, unless the crack there has failed to relieve it. A plastic jump has only one band.
   */
  readonly tracking?: { readonly spacing?: number };
  /** Shortens the time step until the viscosity outweighs the softening. */
  readonly automaticStep?: boolean;
  /** Makes `createProblem` step by central differences. */
  readonly explicit?: ExplicitOptions;
}

/** The crack of one cell, in the undeformed body. It never changes. */
export type CellCrack = {
  readonly cell: number;
  readonly band: number;
  readonly point: Vector;
  /** The normal, then the direction of sliding, then in a solid the third. */
  readonly axes: Matrix;
  /** 1 for each node on the side that the normal points to, and 0 for the others. */
  readonly sides: Vector;
  /** In opening and in sliding, with 0 for a mode that stays shut; or the one of a yield surface. */
  readonly strengths: Vector;
};
