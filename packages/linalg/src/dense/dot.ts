/** The sum of the products of entries, over the length of `first`: of two tensors, their double contraction. */
export function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < first.length; k++) sum += first[k] * second[k];
  return sum;
}
