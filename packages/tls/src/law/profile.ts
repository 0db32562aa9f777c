/** Damage against the depth φ/lc, which runs from 0 to 1. */
export interface Profile {
  damage(depth: number): number;
  slope(depth: number): number;
  /** A, the area under the damage, so that Gc = 2 A Yc lc. */
  readonly area: number;
}

/** Bernard et al. (2012), equation 33: steepness `c1` about the depth `c3`. */
export function arctangentProfile(c1 = 10, c3 = 0.5): Profile {
  const c2 = 1 / (Math.atan(c1 * (1 - c3)) + Math.atan(c1 * c3));
  const c4 = c2 * Math.atan(c1 * c3);
  const primitive = (z: number): number => (z * Math.atan(z) - Math.log1p(z * z) / 2) / c1;
  return {
    damage: (depth) => c2 * Math.atan(c1 * (depth - c3)) + c4,
    slope: (depth) => (c1 * c2) / (1 + (c1 * (depth - c3)) ** 2),
    area: c2 * (primitive(c1 * (1 - c3)) - primitive(-c1 * c3)) + c4,
  };
}

/** d = 1 − (1 − φ/lc)², with which a band can behave as a cohesive crack (Parrilla Gómez et al. 2015). */
export const PARABOLIC_PROFILE: Profile = {
  damage: (depth) => depth * (2 - depth),
  slope: (depth) => 2 * (1 - depth),
  area: 2 / 3,
};
