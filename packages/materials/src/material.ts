/**
 * What a bulk law answers. Tensors are 3 × 3, row by row, in the reference configuration:
 * `stress` is the first Piola-Kirchhoff stress (at small strain, just the stress), and `tangent[9 * a + b]`
 * is the derivative of `stress[a]` by entry `b` of the displacement gradient.
 */
export interface MaterialResponse {
  readonly stress: Float64Array;
  readonly tangent: Float64Array;
  /** The new internal variables. */
  readonly state: Float64Array;
  /** Per unit reference volume. */
  storedEnergy: number;
  /** Per unit reference volume, over this update. */
  dissipation: number;
  /** Stretch across the plane that a plane-stress law chose; 1 otherwise. */
  thicknessStretch: number;
  /** Set by a caller that will not read the tangent. */
  stressOnly?: boolean;
}

/** A bulk law: a pure function of the displacement gradient and the old state. */
export interface Material {
  /** The isotropic moduli of the undeformed material. */
  readonly young: number;
  readonly poisson: number;
  readonly strain: "small" | "finite";
  /** Whether the tangent is one constant, and the stress that tangent times the gradient. */
  readonly linear: boolean;
  /** The internal variables before any loading. */
  readonly initialState: Float64Array;
  /** See `hasPotential`. */
  readonly potential?: boolean;
  /** Whether the law heeds `stressOnly`, and saves so much by it that a second update for the tangent pays. */
  readonly lazyTangent?: boolean;
  /** Named numbers that a state holds, for output. */
  readonly variables?: Readonly<Record<string, (state: Float64Array) => number>>;
  /** How near a state is to rupture, which comes at 1. Absent if the law never fails. */
  failure?(state: Float64Array): number;
  /** Fills `response`, and changes nothing else. Returns false if the law has no answer, as in an inverted cell. */
  update(gradient: Float64Array, oldState: Float64Array, response: MaterialResponse): boolean;
}

/**
 * Whether the stress is the derivative of `incrementalEnergy`, which also makes the tangent symmetric. It is so in an
 * elastic law, and in one with a history that says so.
 */
export function hasPotential(material: Material): boolean {
  return material.potential ?? material.initialState.length === 0;
}

/** Ψ_inc: the energy that an update stored and dissipated, given what was stored before it; Mosler (2007), (2.84). */
export function incrementalEnergy(response: MaterialResponse, storedBefore: number = 0): number {
  return response.storedEnergy - storedBefore + response.dissipation;
}

export function createResponse(material: Material): MaterialResponse {
  return {
    stress: new Float64Array(9),
    tangent: new Float64Array(81),
    state: material.initialState.slice(),
    storedEnergy: 0,
    dissipation: 0,
    thicknessStretch: 1,
  };
}
