import type { PlaneElement } from "../grid";

export interface Circle {
  readonly center: readonly number[];
  readonly radius: number;
}

export type Hole = ({ readonly circle: Circle } | { readonly polygon: readonly (readonly number[])[] }) & {
  /** Names the group of its edges, in place of `hole1`, `hole2`, ... Holes may share a name. */
  readonly name?: string;
};

/** A region of smaller cells. A box is two opposite corners, and may be flat. */
export type Refinement = ({ readonly box: readonly (readonly number[])[] } | { readonly circle: Circle }) & {
  readonly size: number;
};

export interface PolygonOptions {
  /** Corners in order, either way round. Each becomes a node. */
  readonly outline: readonly (readonly number[])[];
  readonly holes?: readonly Hole[];
  /** The typical length of an edge. */
  readonly size: number;
  readonly refine?: readonly Refinement[];
  readonly element?: PlaneElement;
}
