/** Writes the inverse of a 3 × 3 matrix, stored row by row, into another array. Returns the determinant. */
export function invert3(m: Float64Array, inverse: Float64Array): number {
  const first = m[4] * m[8] - m[5] * m[7];
  const second = m[5] * m[6] - m[3] * m[8];
  const third = m[3] * m[7] - m[4] * m[6];
  const determinant = m[0] * first + m[1] * second + m[2] * third;
  const scale = 1 / determinant;
  inverse[0] = first * scale;
  inverse[1] = (m[2] * m[7] - m[1] * m[8]) * scale;
  inverse[2] = (m[1] * m[5] - m[2] * m[4]) * scale;
  inverse[3] = second * scale;
  inverse[4] = (m[0] * m[8] - m[2] * m[6]) * scale;
  inverse[5] = (m[2] * m[3] - m[0] * m[5]) * scale;
  inverse[6] = third * scale;
  inverse[7] = (m[1] * m[6] - m[0] * m[7]) * scale;
  inverse[8] = (m[0] * m[4] - m[1] * m[3]) * scale;
  return determinant;
}
