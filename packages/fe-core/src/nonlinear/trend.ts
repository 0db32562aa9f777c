import { combine, norm } from "../driver/vectors";

/** How the displacement has been changing with the load factor, as Newton's divided differences. */
export type Trend = {
  /** Of the load factor, in the last step. */
  readonly change: number;
  readonly rate: Float64Array;
  readonly bend?: Float64Array;
  /** Whether the parabola would have foretold the last step better than the line. After a kink it does not. */
  readonly smooth: boolean;
};

function along({ change, rate, bend, smooth }: Trend, next: number, curved = smooth): Float64Array {
  const slope = curved && bend ? combine(rate, next + change, bend) : rate;
  return slope.map((value) => next * value);
}

/** The step of the displacement that a further change of the load factor suggests; none if the load turns back. */
export function extrapolate(trend: Trend | undefined, change: number): Float64Array | undefined {
  return trend && change / trend.change > 0 ? along(trend, change) : undefined;
}

export function trendAfter(trend: Trend | undefined, change: number, step: Float64Array): Trend | undefined {
  if (change === 0) return undefined;
  const rate = step.map((value) => value / change);
  if (!trend || change / trend.change < 0) return { change, rate, smooth: false };
  const span = change + trend.change;
  const [straight, curved] = [false, true].map((curved) => norm(combine(step, -1, along(trend, change, curved))));
  return { change, rate, bend: rate.map((value, k) => (value - trend.rate[k]) / span), smooth: curved < straight };
}
