/** Each stage's weight α and its time as a share of the step (Shu and Osher 1988; Kovtunenko et al. 2009, eq. 13). */
const STAGES = [
  [1, 0],
  [1 / 4, 1],
  [2 / 3, 1 / 2],
];

/** Makes the function that takes one third-order step of y′ = rate(y, t), in place. */
export function rungeKutta(
  size: number,
  rate: (state: Float64Array, time: number, result: Float64Array) => void,
): (state: Float64Array, time: number, step: number) => void {
  const [start, slope] = [new Float64Array(size), new Float64Array(size)];
  return (state, time, step) => {
    start.set(state);
    for (const [weight, share] of STAGES) {
      rate(state, time + share * step, slope);
      for (let k = 0; k < size; k++) state[k] = start[k] + weight * (state[k] - start[k] + step * slope[k]);
    }
  };
}

/** The fewest equal steps, none longer than `step`, that span a time. */
export function countSteps(span: number, step: number): number {
  return Math.ceil((Math.abs(span) / step) * (1 - 1e-9));
}
