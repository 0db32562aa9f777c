import type { Material } from "@fissura/materials";
import type { Body, Selection } from "@fissura/mesh";

export type ModelKind = "plane-strain" | "plane-stress" | "axisymmetric" | "solid";

/** A constant, or a function of the undeformed position and of the load factor `t`. */
export type Value = number | ((x: number, y: number, z: number, t: number) => number);

/** A selection, and the exact position if it was given as a point. */
export interface Place extends Selection {
  readonly point?: readonly number[];
}

/** Prescribed displacement: one entry for each of x, y and z, left undefined where the body is free. */
export interface Support {
  readonly on: Place;
  readonly displacement: readonly (Value | undefined)[];
}

export type Load =
  /** Force per unit area of the selected facets. */
  | { readonly on: Place; readonly traction: readonly Value[] }
  /** Force per unit area, positive into the body. */
  | { readonly on: Place; readonly pressure: Value }
  /** Force per unit volume of the selected cells. */
  | { readonly on: Place; readonly bodyForce: readonly Value[] }
  /** The total, spread evenly over the cells, or else the facets, or else the nodes. At a point it acts just there. */
  | { readonly on: Place; readonly force: readonly Value[] };

/** A node and the place opposite it, which push each other apart along the normal. */
export interface ContactPoint {
  /** The gap grows by the sum of each node's weight times its displacement along the normal. */
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
  readonly normal: readonly number[];
  /** Before any loading. */
  readonly gap: number;
  /** Force per unit of overlap. */
  readonly stiffness: number;
  /** Whether they also pull, and so can only slide. */
  readonly tied?: boolean;
}

/**
 * A body with its materials, supports and loads. At load factor t a constant is multiplied by t,
 * and a function gives the whole value itself.
 */
export interface SolidModel {
  readonly body: Body;
  readonly kind: ModelKind;
  /** Of a plane model; 1 otherwise. */
  readonly thickness: number;
  /** In place of `thickness`, where that of a plane model varies. */
  readonly thicknessAt?: (x: number, y: number) => number;
  readonly materials: readonly Material[];
  /** Each cell's position in `materials`. */
  readonly cellMaterial: Int32Array;
  readonly supports: readonly Support[];
  readonly loads: readonly Load[];
  /**
   * Whether each cell takes its mean change of volume at all its points (B-bar, or F-bar at finite strain), so that it
   * does not lock. It needs a `SolidProblem`, and changes nothing in plane stress or in a cell with one point.
   */
  readonly meanVolume?: boolean;
  /** From `contactPoints`. Only a `SolidProblem` heeds them. */
  readonly contacts?: readonly ContactPoint[];
}

/** A value to report at every step. `component` is 0, 1 or 2. */
export type Monitor =
  /** The sum of the forces that the supports there apply to the body. */
  | { readonly reaction: Place; readonly component: number }
  /** The mean displacement. */
  | { readonly displacement: Place; readonly component: number }
  /** The mean displacement of the second place minus that of the first. */
  | { readonly opening: readonly [Place, Place]; readonly component: number };

export function valueAt(value: Value, position: ArrayLike<number>, loadFactor: number): number {
  return typeof value === "number" ? value * loadFactor : value(position[0], position[1], position[2] ?? 0, loadFactor);
}
