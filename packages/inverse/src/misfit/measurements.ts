/** Measured components of the displacement, one an entry, at positions in the undeformed body. */
export interface Measurements {
  /** As many numbers for each as the body has axes. */
  readonly positions: Float64Array;
  readonly axes: Int32Array;
  readonly values: Float64Array;
  /** How much each counts, such as the area that it stands for. Only their ratios matter. */
  readonly weights: Float64Array;
}

/** Adds seeded noise whose norm is `level` times that of the values. */
export function withNoise(
  measurements: Measurements,
  level: number,
  seed = 1,
  distribution: "normal" | "uniform" = "normal",
): Measurements {
  const { values, weights } = measurements;
  let state = 1 + (Math.abs(Math.trunc(seed)) % 2147483646);
  const uniform = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const noise = values.map(() =>
    distribution === "uniform"
      ? 2 * uniform() - 1
      : Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
  );
  const norm = (list: Float64Array): number =>
    Math.sqrt(list.reduce((sum, value, k) => sum + weights[k] * value ** 2, 0));
  const scale = (level * norm(values)) / norm(noise);
  return { ...measurements, values: values.map((value, k) => value + scale * noise[k]) };
}
