/** Tuples of `from` numbers as tuples of `to`: cut short, or padded with zeros. */
export function withComponents(values: Float64Array, from: number, to: number): Float64Array {
  if (from === to) return values;
  const count = values.length / from;
  const result = new Float64Array(count * to);
  for (let k = 0; k < Math.min(from, to); k++) {
    for (let index = 0; index < count; index++) result[index * to + k] = values[index * from + k];
  }
  return result;
}
