/** A hardening variable α with the energy ½ modulus α², whose magnitude saturates at 1 / rate. */
export interface Recovery {
  readonly modulus: number;
  readonly rate: number;
}

/** A scalar such variable after a step, and what it adds to the local problem as a function of the multiplier λ. */
export interface Recovered {
  readonly variable: number;
  readonly variableSlope: number;
  readonly stored: number;
  readonly dissipated: number;
  /** The derivative of both energies, or in a return mapping the hardening stress; and the derivative of that. */
  readonly force: number;
  readonly stiffness: number;
}

/** α = (αₙ − λ direction) / (1 + rate λ); Kintzel and Mosler (2011), (73), (87), (90) and (B.1). */
export function recover(
  { modulus, rate }: Recovery,
  old: number,
  direction: number,
  multiplier: number,
  variational: boolean,
): Recovered {
  const spread = rate * multiplier;
  const variable = (old - multiplier * direction) / (1 + spread);
  const variableSlope = -(direction + rate * variable) / (1 + spread);
  const stored = (modulus * variable * variable) / 2;
  const force = variational
    ? modulus * variable * variableSlope * (1 + 2 * spread) + 2 * rate * stored
    : -modulus * variable * direction;
  const stiffness = variational
    ? modulus * variableSlope * (variableSlope * (1 + 2 * spread) + (2 * rate * variable) / (1 + spread))
    : -modulus * variableSlope * direction;
  return { variable, variableSlope, stored, dissipated: 2 * spread * stored, force, stiffness };
}
