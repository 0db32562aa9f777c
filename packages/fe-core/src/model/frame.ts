import type { Body, Field, Mesh } from "@fissura/mesh";

/** One state of a body, ready to draw or to write to a file. */
export interface Frame {
  /** The body as it is now, if it has been refined since the analysis began. Everything else refers to it. */
  readonly body?: Body;
  /** At the body's nodes: `displacement` (one number an axis), `stress` (xx, yy, zz, xy, yz, xz), `vonMises`, and any others. */
  readonly nodeFields: readonly Field[];
  /** The body's cells that `pieces` stands in for. */
  readonly replacedCells: Int32Array;
  /** Linear simplices with nodes of their own, so that a crack can open. Its `nodeFields` match the body's. */
  readonly pieces: Mesh;
  /** Each crack, undeformed: `line2` cells in 2D and `tri3` cells in 3D. */
  readonly cracks: readonly Mesh[];
  /** Lines along which a plane body can part. Their `nodeFields` are `displacement` and numbers from 0 up. */
  readonly interfaces?: Mesh;
}
