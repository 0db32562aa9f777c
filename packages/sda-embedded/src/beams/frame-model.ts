import type { HardeningParameters, Softening } from "@fissura/materials";
import type { Vector } from "../kinematics/voigt";

/**
 * A cross-section in its stress resultants: N, V and M in a plane frame; in space N, Vy, Vz, T, My and Mz, about the
 * member's own axes.
 */
export interface BeamSection {
  /** EA, GA, EI and so on, one for each resultant. */
  readonly stiffness: Vector;
  /** For each bending axis, the yield moment against the plastic curvature. */
  readonly yieldMoments?: readonly (HardeningParameters | undefined)[];
  /** In a plane frame, the axial and the shear force that make it yield alone. They harden with the moment. */
  readonly yieldForces?: { readonly axial?: number; readonly shear?: number };
  /** For each resultant, how it falls with the jump once it has reached its ultimate value. */
  readonly hinges?: readonly (Softening | undefined)[];
  /** Per unit length. The rotary inertia is taken to be the same about every axis. */
  readonly mass?: number;
  readonly rotaryInertia?: number;
}

export interface Member {
  readonly nodes: readonly [number, number];
  readonly section: number;
  readonly divisions: number;
  /** Splits a short element off each end, so that a hinge can form close to the joint. */
  readonly shortEnds?: boolean;
  /** Nodes to an element. Frames in space take only two. */
  readonly order: 2 | 3;
  /** Makes it the shorter arc about this point. */
  readonly center?: Vector;
  /** In space: a direction that its own z axis leans toward; by default z, or x if the member lies along z. */
  readonly up?: Vector;
}

/** Scaled by the load factor, unless it is `constant`: then it is applied first, with the supports at rest. */
export type FrameLoad = { readonly constant?: boolean } & (
  | { readonly node: number; readonly values: Vector }
  | { readonly member: number; readonly distributed: Vector }
);

/** A node's components are its displacements and then its rotations in radians: three in the plane, and six in space. */
export interface FrameModel {
  readonly nodes: readonly Vector[];
  readonly sections: readonly BeamSection[];
  readonly members: readonly Member[];
  readonly supports: readonly { readonly node: number; readonly values: readonly (number | undefined)[] }[];
  readonly loads: readonly FrameLoad[];
  /** Gives it inertia. It starts at rest, or turning about a node at `rate` radians per unit of time. */
  readonly dynamics?: {
    readonly gamma?: number;
    readonly beta?: number;
    readonly spin?: { readonly node: number; readonly rate: Vector };
  };
}

/** The positions of the bending moments among a section's resultants. */
export function bendingAxes({ stiffness }: BeamSection): readonly number[] {
  return stiffness.length === 3 ? PLANE_BENDING : SPACE_BENDING;
}

const [PLANE_BENDING, SPACE_BENDING] = [[2], [4, 5]];
