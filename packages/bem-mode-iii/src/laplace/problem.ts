import type { Point } from "@fissura/mesh";

/** A constant, or a function of the position and of the unit normal that points out of the region. */
export type BoundaryData = number | ((point: Point, normal: Point) => number);

/** The value u, or the flux ∂u/∂n out of the region. */
export type Condition = { readonly value: BoundaryData } | { readonly flux: BoundaryData };

/** A closed polygon, either way round. Each side is one element; side k runs from point k to the next. */
export interface Loop {
  readonly points: readonly Point[];
  /** One for all sides, or one for each. There is no flux by default. */
  readonly condition?: Condition | ((side: number) => Condition);
}

/** Laplace's equation in one connected region. */
export interface LaplaceProblem {
  /** Without one, the region is the whole plane outside the holes. */
  readonly outline?: Loop;
  readonly holes?: readonly Loop[];
  /** ∇u far away, in a region with no outline. */
  readonly remoteGradient?: Point;
  /** `linear` by default. */
  readonly elements?: "linear" | "constant";
  /** By default, `dense` up to 1,500 unknowns. */
  readonly solver?: "dense" | "multipole";
  /** Of the residual, for the `multipole` solver; 1e-10 by default. */
  readonly tolerance?: number;
}

/** An element with its solution. Pairs follow the loop's own order of points. */
export interface BoundaryElement {
  readonly ends: readonly [Point, Point];
  readonly length: number;
  /** Out of the region. */
  readonly normal: Point;
  readonly value: readonly [number, number];
  readonly flux: readonly [number, number];
}

export interface FieldSample {
  readonly value: number;
  readonly gradient: Point;
}

export interface LaplaceSolution {
  /** One element for each side; none if there is no outline. */
  readonly outline: readonly BoundaryElement[];
  readonly holes: readonly (readonly BoundaryElement[])[];
  readonly unknowns: number;
  /** Of the `multipole` solver; otherwise 0. */
  readonly iterations: number;
  /**
   * The field at points inside the region, with the gradient from its own boundary integral.
   * @throws InputError if a point is outside the region, or on its boundary
   */
  sample(points: readonly Point[]): FieldSample[];
  /** The gradient by one-sided differences, each taken to a side that is inside the region. */
  differenceGradient(point: Point, step: number): Point;
}
