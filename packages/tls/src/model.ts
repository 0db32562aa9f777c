import type { SolidModel } from "@fissura/fe-core";
import type { Material } from "@fissura/materials";
import type { Point } from "@fissura/mesh";
import type { Profile } from "./law/profile";

/** A resistance that varies through the band, by the depth φ/lc, in units of `criticalEnergy`. */
export interface DepthResistance {
  at(depth: number): number;
  /** Its integral over the damage, from the front to this depth. */
  spent(depth: number): number;
}

/** How one material damages. Energies are per unit volume. */
export interface DamageMaterial {
  /** Yc of a zone that has grown into a crack. */
  readonly criticalEnergy: number;
  /** Yc of a new zone; `criticalEnergy` by default. */
  readonly onsetEnergy?: number;
  readonly depthResistance?: DepthResistance;
  /** The normal of a thin layer that slides freely once it is damaged, and resists only closing. */
  readonly interphase?: Point;
  /** Flow outside the damaged zone. Damage then begins on the paraboloid through the two strengths. */
  readonly plasticity?: {
    /** Its state starts with the plastic strain xx, yy, zz, xy. */
    readonly law: Material;
    readonly tensileStrength: number;
    readonly compressiveStrength: number;
  };
}

/** The points within `halfWidth` of a polyline, or of a single point. */
export interface Seed {
  readonly polyline: readonly Point[];
  readonly halfWidth: number;
}

/** The second version of the method: bulk damage stops short of 1, and a cohesive crack opens on the zone's skeleton. */
export interface CohesiveSkeleton {
  /** η, the bulk damage at lc. */
  readonly bulkDamage: number;
  /** φ⋆, the distance from the front at which the crack begins. */
  readonly start: number;
  /** K, the traction per unit opening of the undamaged crack. */
  readonly stiffness: number;
}

/** A plane model of triangles with linear elastic materials, and how they damage. */
export interface DamageModel {
  readonly solid: SolidModel;
  /** One for each of the solid's materials; none for one that stays elastic. */
  readonly materials: readonly (DamageMaterial | undefined)[];
  /** lc, the distance from the front to full damage. */
  readonly length: number;
  readonly profile: Profile;
  readonly skeleton?: CohesiveSkeleton;
  readonly seeds?: readonly Seed[];
  /** Where new zones may begin: by default in all cells, and no nearer than lc to a front. */
  readonly nucleation?: { readonly cells?: ArrayLike<number>; readonly spacing?: number };
  /** β, the share of the damage that acts in compression. It may ramp up from 0 with the length of a zone's front. */
  readonly compressionDamage?: number | { readonly value: number; readonly frontLength: readonly [number, number] };
  /**
   * The sizes of a zone between which Yc goes from `onsetEnergy` to `criticalEnergy`: its mean φ, from 0 to lc/3 by
   * default, or with a `skeleton` the length of its front, from 0 to (2π + 2) lc.
   */
  readonly zoneSize?: readonly [number, number];
  /** κ, the diffusion in the averaging; 1 by default. */
  readonly smoothing?: number;
  /** The largest advance of a step, in cell sizes; 0.25 by default. */
  readonly advance?: number;
  /** c: the front moves where Ȳ is above Ȳc / c. By default it follows the change of the load factor. */
  readonly spread?: number;
  readonly extension?: "marching" | "variational";
  readonly historyTransfer?: "patch-recovery" | "inverse-distance";
}

export const DEFAULT_ADVANCE = 0.25;

/** In lengths lc: cells above this size hold a band only roughly. */
export const COARSE = 1 / 2.5;
