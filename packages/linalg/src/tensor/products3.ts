/** Writes a b to `out`, which must be neither of them. All are 3 × 3, row by row. */
export function product3(a: Float64Array, b: Float64Array, out: Float64Array): Float64Array {
  for (let i = 0; i < 9; i += 3) {
    for (let j = 0; j < 3; j++) out[i + j] = a[i] * b[j] + a[i + 1] * b[3 + j] + a[i + 2] * b[6 + j];
  }
  return out;
}

/** Writes a bᵀ to `out`, which must be neither of them. */
export function productTransposed3(a: Float64Array, b: Float64Array, out: Float64Array): Float64Array {
  for (let i = 0; i < 9; i += 3) {
    for (let j = 0; j < 3; j++) out[i + j] = a[i] * b[3 * j] + a[i + 1] * b[3 * j + 1] + a[i + 2] * b[3 * j + 2];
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
