const HALF = Math.SQRT1_2;
const SIXTH = 1 / Math.sqrt(6);

/** An orthonormal basis of the symmetric tensors without trace. A deviator is held as its five components on it. */
export const DEVIATORS: readonly Float64Array[] = [
  [2 * SIXTH, 0, 0, 0, -SIXTH, 0, 0, 0, -SIXTH],
  [0, 0, 0, 0, HALF, 0, 0, 0, -HALF],
  [0, HALF, 0, HALF, 0, 0, 0, 0, 0],
  [0, 0, 0, 0, 0, HALF, 0, HALF, 0],
  [0, 0, HALF, 0, 0, 0, HALF, 0, 0],
].map((entries) => Float64Array.from(entries));

export const IDENTITY: Float64Array = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);

/** Writes the components of the symmetric deviator of a tensor. */
export function componentsOf(tensor: Float64Array, out: Float64Array): Float64Array {
  out[0] = SIXTH * (2 * tensor[0] - tensor[4] - tensor[8]);
  out[1] = HALF * (tensor[4] - tensor[8]);
  out[2] = HALF * (tensor[1] + tensor[3]);
  out[3] = HALF * (tensor[5] + tensor[7]);
  out[4] = HALF * (tensor[2] + tensor[6]);
  return out;
}

/** Writes `factor` times the deviator that has the first five of these components. */
export function tensorOf(components: ArrayLike<number>, factor: number, out: Float64Array): Float64Array {
  out[0] = factor * 2 * SIXTH * components[0];
  out[4] = factor * (HALF * components[1] - SIXTH * components[0]);
  out[8] = -out[0] - out[4];
  out[1] = out[3] = factor * HALF * components[2];
  out[5] = out[7] = factor * HALF * components[3];
  out[2] = out[6] = factor * HALF * components[4];
  return out;
}

/** Writes the sum of a tensor and its transpose over the tensor. */
export function addTranspose(tensor: Float64Array): Float64Array {
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j <= i; j++) tensor[3 * i + j] = tensor[3 * j + i] += tensor[3 * i + j];
  }
  return tensor;
}

export function zeroMatrix(rows: number, columns: number): number[][] {
  return Array.from({ length: rows }, () => Array.from(new Float64Array(columns)));
}

export function unitMatrix(size: number): number[][] {
  return zeroMatrix(size, size).map((row, k) => row.with(k, 1));
}

export function vectors(count: number, length: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(length));
}
