// All tensors are 3 × 3, row by row. One factor is held in variables, since the compiler must assume that a write to
// `out` changes it.

/** Writes a b to `out`, which must be neither of them. */
export function product3(a: Float64Array, b: Float64Array, out: Float64Array): Float64Array {
  for (let j = 0; j < 3; j++) {
    const x = b[j];
    const y = b[3 + j];
    const z = b[6 + j];
    out[j] = a[0] * x + a[1] * y + a[2] * z;
    out[3 + j] = a[3] * x + a[4] * y + a[5] * z;
    out[6 + j] = a[6] * x + a[7] * y + a[8] * z;
  }
  return out;
}

/** Writes a bᵀ to `out`, which must be neither of them. */
export function productTransposed3(a: Float64Array, b: Float64Array, out: Float64Array): Float64Array {
  for (let i = 0; i < 9; i += 3) {
    const x = a[i];
    const y = a[i + 1];
    const z = a[i + 2];
    out[i] = x * b[0] + y * b[1] + z * b[2];
    out[i + 1] = x * b[3] + y * b[4] + z * b[5];
    out[i + 2] = x * b[6] + y * b[7] + z * b[8];
  }
  return out;
}

/** Writes aᵀ b to `out`, which must be neither of them. */
export function transposedProduct3(a: Float64Array, b: Float64Array, out: Float64Array): Float64Array {
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) out[3 * i + j] = a[i] * b[j] + a[3 + i] * b[3 + j] + a[6 + i] * b[6 + j];
  }
  return out;
}
