import type { Value } from "@fissura/fe-core";
import type { ElasticModuli } from "@fissura/materials";
import type { Point } from "@fissura/mesh";
import type { GrainLaw } from "./damage/law";
import type { Tessellation } from "./geometry/tessellation";
import type { GridOptions } from "./grid/grid";

/** A point of the body, or the part of the boundary in a box, or one level or upright outermost side. */
export type GrainPlace =
  "left" | "right" | "bottom" | "top" | { readonly point: Point } | { readonly box: readonly Point[] };

export interface GrainSupport {
  readonly on: GrainPlace;
  /** Along x and y; undefined where the body is free. */
  readonly displacement: readonly (Value | undefined)[];
}

export type GrainLoad =
  | { readonly on: GrainPlace; readonly traction: readonly Value[] }
  | { readonly on: GrainPlace; readonly pressure: Value }
  /** The total, spread evenly. */
  | { readonly on: GrainPlace; readonly force: readonly Value[] };

export type GrainMonitor =
  | { readonly reaction: GrainPlace; readonly component: number }
  | { readonly displacement: GrainPlace; readonly component: number }
  | { readonly opening: readonly [GrainPlace, GrainPlace]; readonly component: number }
  /** At the multiplier of an interface that is nearest to a point. Component 0 is normal, and 1 is shear. */
  | { readonly traction: Point; readonly component: number };

/** Elastic grains with their interfaces, supports and loads. The load factor scales all supports and loads. */
export interface GrainModel {
  readonly tessellation: Tessellation;
  readonly grid: GridOptions;
  readonly kind: "plane-strain" | "plane-stress";
  readonly thickness?: number;
  readonly materials: readonly ElasticModuli[];
  /** Each grain's position in `materials`; 0 by default. */
  readonly grainMaterial?: readonly number[];
  /** The law between two grains at one point. Without one they never part there. */
  readonly lawBetween?: (near: number, far: number, at: Point) => GrainLaw | undefined;
  readonly supports: readonly GrainSupport[];
  readonly loads?: readonly GrainLoad[];
  readonly monitors?: Readonly<Record<string, GrainMonitor>>;
  /** k of ζ = t + k⟦u⟧; by default `stiffnessRatio` times the least that the laws allow. */
  readonly stiffness?: number;
  /** 1.01 by default. */
  readonly stiffnessRatio?: number;
  /**
   * "lumped", the default, applies the law to each multiplier's mean jump, so that each grain is factored once.
   * "consistent" is Csati (2019), (4.26), which interpolates d and ζ; a crack front can lock in it.
   */
  readonly formulation?: "lumped" | "consistent";
}
