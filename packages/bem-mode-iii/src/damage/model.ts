import type { Point } from "@fissura/mesh";
import type { Shape } from "../shapes";

/** A constant, or a function of the position. Both are those of the load factor 1. */
export type AntiplaneValue = number | ((point: Point) => number);

export type SideCondition = { readonly displacement: AntiplaneValue } | { readonly traction: AntiplaneValue };

/** A body in antiplane shear, whose holes grow where e = Yc + γc/ρ. */
export interface BrittleModel {
  /** Its corners, either way round. Without them the medium is infinite. */
  readonly outline?: readonly Point[];
  /** For each side of the outline, from its corner to the next; none for a free side. */
  readonly conditions?: readonly (SideCondition | undefined)[];
  /** The stresses xz and yz far away in an infinite medium. */
  readonly remoteStress?: Point;
  readonly holes: readonly Shape[];
  /** μ */
  readonly shearModulus: number;
  /** Yc, per unit volume. */
  readonly criticalEnergy: number;
  /** γc, per unit area of the front; 0 by default. */
  readonly surfaceEnergy?: number;
  /** 256 by default. A front that has grown has between 2 and 4 elements to a cell of the grid. */
  readonly elementsPerLoop?: number;
  /** p: the finest cells are the grid's side over 2ᵖ. By default it is 7, or more where a hole is small or sharp. */
  readonly depth?: number;
}

export interface BrittleGrowth {
  readonly steps: number;
  /** The largest advance of a step, at most half a finest cell. It is a quarter of one by default. */
  readonly increment?: number;
  /** η: the front moves where it is within this share of critical; 0.1 by default. */
  readonly spread?: number;
  /** A fixed load, under which the holes grow until they arrest. By default each step finds the critical one. */
  readonly loadFactor?: number;
}

export const DEFAULT_ELEMENTS = 256;
export const DEFAULT_SPREAD = 0.1;
