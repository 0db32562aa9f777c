/** da/dN = C ΔK^m with ΔK = (1 - ratio) K, where K is that of the largest load in the cycle. */
export interface ParisLaw {
  readonly C: number;
  readonly m: number;
  /** Least load over largest load; 0 by default. */
  readonly ratio?: number;
  /** A tip stands still while ΔK is below this. */
  readonly threshold?: number;
  /** The part fails when K reaches this. */
  readonly toughness?: number;
}

/** The K of the largest load below which a tip stands still. */
export function thresholdK(law: ParisLaw): number {
  return (law.threshold ?? 0) / (1 - (law.ratio ?? 0));
}

export function growthRate(law: ParisLaw, K: number): number {
  return law.C * ((1 - (law.ratio ?? 0)) * K) ** law.m;
}

/** Cycles to advance by `length` while K goes from `before` to `after`. K² is linear in between: exact for K ∝ √a. */
export function cyclesOver(law: ParisLaw, length: number, before: number, after: number): number {
  const logRatio = 2 * Math.log(after / before);
  const relative = (x: number): number => (x === 0 ? 1 : Math.expm1(x) / x);
  return ((length / growthRate(law, before)) * relative((1 - law.m / 2) * logRatio)) / relative(logRatio);
}

/** Cycles to break a last ligament, across which K² grows as the inverse of what is left. */
export function cyclesThroughLigament(law: ParisLaw, length: number, K: number): number {
  return length / (growthRate(law, K) * (1 + law.m / 2));
}
