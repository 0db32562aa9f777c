import type { Point } from "@fissura/mesh";

export type Plane = {
  readonly point: Point;
  /** Of unit length, in the undeformed body. */
  readonly normal: Point;
};

/** The part of a crack that crosses one cell. A cell has at most one. */
export type Facet = {
  readonly crack: number;
  readonly cell: number;
  /** The height of each corner above the crack; never zero. All facets give a node the same sign. */
  readonly levels: readonly number[];
  /** Points to the positive side. */
  readonly normal: Point;
  /** Whether a notch covers all of it or a part; the rest is cohesive. */
  readonly notch?: "whole" | "part";
  /** Whether it was cut into a zone under pressure, such as the hinge of a beam, that still carries shear. */
  readonly pressed?: boolean;
};

export type SolidCrackState = {
  readonly crackCount: number;
  /** In the order in which they were cut. */
  readonly facets: readonly Facet[];
  /** The plane in which each crack began; null while it waits at its start. */
  readonly origins: readonly (Plane | null)[];
  /** The nodes that a fitted plane would have moved to the other side of the crack. */
  readonly conflicts: readonly number[];
};

/** Where a crack begins once the strength is reached there. */
export type Start = ({ readonly start: Point } | { readonly line: readonly [Point, Point] }) & {
  /** The normal of its first cells; by default the stress decides. */
  readonly normal?: Point;
};

/** A flat notch, free of traction, from whose front a crack grows. It may reach beyond the body. */
export type Notch =
  | { readonly polygon: readonly Point[] }
  | { readonly disc: { readonly center: Point; readonly normal: Point; readonly radius: number } };

export type SolidCrack = (Start | Notch) & {
  /** Keeps the crack in the plane in which it began. */
  readonly planar?: boolean;
};

export interface SolidTracking {
  /**
   * How the plane that the stress asks for is joined to the crack so far: through one height for each node
   * (`level-set`, the default), by method I of Jäger, Steinmann and Kuhl (2008) (`continuous`), or by their method II.
   */
  readonly method?: "level-set" | "continuous" | "linear-fit" | "quadratic-fit";
  /** Of the sphere over which stress is averaged; by default three times the cube root of the cell's volume. */
  readonly averagingRadius?: number;
  /** Of the sphere whose crack vertices method II fits; by default `averagingRadius`. */
  readonly fitRadius?: number;
  /**
   * What must reach the strength for a cell to crack: the `average` stress, which is the rule of the paper and lags on
   * coarse meshes, or either that or the stress across the crack in the cells at its `tip` (the default).
   */
  readonly trigger?: "tip" | "average";
  /** In degrees, 45 by default. A crack that would turn by more from its mean normal nearby keeps that normal. */
  readonly largestKink?: number;
}
