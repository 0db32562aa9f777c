/** Writes `base + factor * change` to `out`, which may be either of them. */
export function combine(
  base: Float64Array,
  factor: number,
  change: Float64Array,
  out: Float64Array = new Float64Array(base.length),
): Float64Array {
  for (let k = 0; k < base.length; k++) out[k] = base[k] + factor * change[k];
  return out;
}
