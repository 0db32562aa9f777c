import type { Value } from "@fissura/fe-core";
import type { Region } from "@fissura/levelset";
import type { Point } from "@fissura/mesh";
import type { Lattice } from "./embedding/lattice";
import type { CorotatedParameters } from "./material/corotated";

/** A deformable body. Each has a level set of its own, so bodies may start closer than a cell. */
export interface DeformableBody extends CorotatedParameters {
  /** Its signed distance, negative inside. */
  readonly shape: Region;
  readonly density: number;
  /** κ: the stored energy per unit volume above which the surface recedes. Without it the body never breaks. */
  readonly resistance?: number | ((point: Point) => number);
  readonly velocity?: Point;
}

/** A half space or a sphere (in 2D a disc) that nothing slows down. */
export interface RigidBody {
  readonly plane?: { readonly point: Point; readonly normal: Point };
  readonly sphere?: { readonly center: Point; readonly radius: number };
  readonly velocity?: Point;
  /** The share of the sliding velocity that each step in contact removes: 1 − ζ. */
  readonly friction?: number;
}

/** Prescribes the displacement of every copy of some nodes of the lattice. The load factor is the time over the duration. */
export interface Grip {
  readonly nodes: Int32Array;
  readonly displacement: readonly (Value | undefined)[];
}

export interface FrontOptions {
  /** The updates of the level set in a time step; 1 by default. */
  readonly substeps?: number;
  /** The most that one of them moves the front, in cells; 1 by default. */
  readonly courant?: number;
  /** A level must have risen by this many cells before its band is shed; 0.25 by default. */
  readonly leastBand?: number;
  /** New fragments fall apart into grains of this size. */
  readonly grainSize?: number;
}

export interface CollisionOptions {
  /** Of the collision grid, in cells of the lattice; 2 by default. */
  readonly spacing?: number;
  /** ξ, the share of FLIP in the return from the grid; 1 by default. Less damps all motion. */
  readonly flip?: number;
  /** With "plain", ghosts follow (4.51) and return nothing, which loses momentum. "conserving" by default. */
  readonly ghosts?: "conserving" | "plain";
  /**
   * Whether flow, fracture and the stored energy see the strain that a step's impulses add; true by default, as in the
   * thesis. With false they see the balanced state before the impulses, which holds no more energy than was supplied.
   */
  readonly straining?: boolean;
}

export interface SolverOptions {
  /** Of Newton's method; 1e-3 by default. */
  readonly tolerance?: number;
  /** By default direct in 2D and MINRES in 3D. */
  readonly linear?: "direct" | "minres";
}

/** Everything that a run is given. A plane scene is in plane strain, with unit thickness. */
export interface Scene {
  readonly lattice: Lattice;
  readonly bodies: readonly DeformableBody[];
  readonly duration: number;
  readonly rigidBodies?: readonly RigidBody[];
  readonly grips?: readonly Grip[];
  readonly gravity?: Point;
  readonly front?: FrontOptions;
  /** With `false`, everything passes through everything else. */
  readonly collisions?: CollisionOptions | false;
  readonly solver?: SolverOptions;
}
