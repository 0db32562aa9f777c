import { symmetricEigen3 } from "./eigen3";
import { transposedProduct3 } from "./products3";

/**
 * F = Σ σᵢ uᵢ vᵢᵀ of a 3 × 3 matrix, in which the uᵢ and the vᵢ each form a rotation, so that the least σ is negative
 * when det F is. It allocates nothing.
 */
export class RotationSvd {
  /** The uᵢ, as rows. */
  readonly left = new Float64Array(9);
  /** Descending, except that the third of a plane matrix is F₃₃. */
  readonly values = new Float64Array(3);
  /** The vᵢ, as rows. */
  readonly right = new Float64Array(9);
  private readonly square = new Float64Array(9);
  private readonly vectors = new Float64Array(9);

  /** With a `dimension` of 2 the matrix must not couple z to x and y. */
  constructor(private readonly dimension: 2 | 3 = 3) {}

  decompose(matrix: Float64Array): this {
    if (this.dimension === 2) this.inPlane(matrix);
    else this.inSpace(matrix);
    return this;
  }

  /** A plane matrix is a scaled rotation plus a scaled reflection. */
  private inPlane(f: Float64Array): void {
    const { left, values, right } = this;
    const [a, b, c, d] = [(f[0] + f[4]) / 2, (f[3] - f[1]) / 2, (f[0] - f[4]) / 2, (f[3] + f[1]) / 2];
    const [rotation, reflection] = [Math.sqrt(a * a + b * b), Math.sqrt(c * c + d * d)];
    const [turn, mirror] = [Math.atan2(b, a), Math.atan2(d, c)];
    values[0] = rotation + reflection;
    values[1] = rotation - reflection;
    values[2] = f[8];
    setTurn(left, (mirror + turn) / 2);
    setTurn(right, (mirror - turn) / 2);
  }

  private inSpace(f: Float64Array): void {
    const { left, values, right, vectors } = this;
    symmetricEigen3(transposedProduct3(f, f, this.square), values, vectors);
    let first = values[0] >= values[1] ? 0 : 1;
    if (values[2] > values[first]) first = 2;
    const second = values[(first + 1) % 3] >= values[(first + 2) % 3] ? (first + 1) % 3 : (first + 2) % 3;
    for (let k = 0; k < 3; k++) {
      right[k] = vectors[3 * first + k];
      right[3 + k] = vectors[3 * second + k];
    }
    completeRotation(right);
    for (let row = 0; row < 6; row += 3) {
      for (let k = 0; k < 3; k++)
        left[row + k] = f[3 * k] * right[row] + f[3 * k + 1] * right[row + 1] + f[3 * k + 2] * right[row + 2];
    }
    values[0] = normalise(left, 0);
    if (values[0] === 0) left[0] = 1;
    removeFirstRow(left);
    values[1] = normalise(left, 3);
    if (values[1] <= 1e-12 * values[0]) {
      left.fill(0, 3, 6)[Math.abs(left[0]) < 0.5 ? 3 : 4] = 1;
      removeFirstRow(left);
      normalise(left, 3);
    }
    completeRotation(left);
    values[2] = 0;
    for (let k = 0; k < 3; k++)
      values[2] += left[6 + k] * (f[3 * k] * right[6] + f[3 * k + 1] * right[7] + f[3 * k + 2] * right[8]);
  }
}

function setTurn(rows: Float64Array, angle: number): void {
  rows[0] = rows[4] = Math.cos(angle);
  rows[1] = Math.sin(angle);
  rows[3] = -rows[1];
  rows[8] = 1;
}

function normalise(rows: Float64Array, at: number): number {
  const length = Math.sqrt(rows[at] * rows[at] + rows[at + 1] * rows[at + 1] + rows[at + 2] * rows[at + 2]);
  for (let k = at; length > 0 && k < at + 3; k++) rows[k] /= length;
  return length;
}

function removeFirstRow(rows: Float64Array): void {
  const along = rows[0] * rows[3] + rows[1] * rows[4] + rows[2] * rows[5];
  for (let k = 0; k < 3; k++) rows[3 + k] -= along * rows[k];
}

function completeRotation(rows: Float64Array): void {
  rows[6] = rows[1] * rows[5] - rows[2] * rows[4];
  rows[7] = rows[2] * rows[3] - rows[0] * rows[5];
  rows[8] = rows[0] * rows[4] - rows[1] * rows[3];
}
