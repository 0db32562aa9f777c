/** What the law of a crack answers, per unit area. Vectors have three entries, and matrices are 3 × 3, row by row. */
export interface InterfaceResponse {
  /** The pull of the face that the normal points to on the other one. */
  readonly traction: Float64Array;
  /** The derivative of the traction by the jump. */
  readonly tangent: Float64Array;
  /** The derivative of the traction by the normal, for a crack that turns with the body. */
  readonly byNormal: Float64Array;
  /** The derivative of the dissipation by the jump. */
  readonly dissipationGradient: Float64Array;
  /** The new internal variables. */
  readonly state: Float64Array;
  /** The normal stiffness where it is negative, and otherwise 0. */
  softeningSlope: number;
  storedEnergy: number;
  /** Over this update. */
  dissipation: number;
}

/** A traction-separation law: a pure function of the jump, the unit normal and the old state, which starts as zeros. */
export interface InterfaceLaw {
  readonly stateLength: number;
  readonly symmetric: boolean;
  update(jump: Float64Array, normal: Float64Array, oldState: Float64Array, response: InterfaceResponse): void;
}

export function createInterfaceResponse(stateLength: number): InterfaceResponse {
  return {
    traction: new Float64Array(3),
    tangent: new Float64Array(9),
    byNormal: new Float64Array(9),
    dissipationGradient: new Float64Array(3),
    state: new Float64Array(stateLength),
    softeningSlope: 0,
    storedEnergy: 0,
    dissipation: 0,
  };
}
