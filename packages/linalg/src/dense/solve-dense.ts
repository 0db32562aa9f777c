/**
 * Solves a small square system, given by rows, for each of several right-hand sides, by elimination with partial
 * pivoting. The inputs stay as they are. No answer means that the matrix is singular.
 */
export function solveDense(
  matrix: readonly (readonly number[])[],
  rightSides: readonly (readonly number[])[],
): number[][] | undefined {
  const size = matrix.length;
  const rows = matrix.map((row) => row.slice());
  const sides = rightSides.map((side) => side.slice());
  for (let k = 0; k < size; k++) {
    let pivot = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[pivot][k])) pivot = i;
    if (!(Math.abs(rows[pivot][k]) > 0)) return undefined;
    if (pivot !== k) {
      [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
      for (const side of sides) [side[k], side[pivot]] = [side[pivot], side[k]];
    }
    for (let i = k + 1; i < size; i++) {
      const factor = rows[i][k] / rows[k][k];
      for (let j = k + 1; j < size; j++) rows[i][j] -= factor * rows[k][j];
      for (const side of sides) side[i] -= factor * side[k];
    }
  }
  for (const side of sides) {
    for (let i = size - 1; i >= 0; i--) {
      for (let j = i + 1; j < size; j++) side[i] -= rows[i][j] * side[j];
      side[i] /= rows[i][i];
      if (!Number.isFinite(side[i])) return undefined;
    }
  }
  return sides;
}
