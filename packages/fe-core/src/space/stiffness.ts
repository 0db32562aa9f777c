// The stiffness of a symmetric tangent at one point. It fills the lower triangle of a matrix stored row by row, and
// `mirrorLower` completes that.
import type { Basis } from "./basis";

/** Of one extra function of a solid. */
const stress = new Float64Array(9);

/** Of the first `nodal` unknowns of a solid, whose nodes have the gradients from `g[first]` on. */
export function addSolidStiffness(
  g: Float64Array,
  first: number,
  nodal: number,
  tangent: Float64Array,
  weight: number,
  matrix: Float64Array,
  count: number,
): void {
  for (let a = 0; a < nodal; a += 3) {
    const x = weight * g[first + a];
    const y = weight * g[first + a + 1];
    const z = weight * g[first + a + 2];
    for (let at = 0, row = a * count; at < 81; at += 27, row += count) {
      const xx = x * tangent[at] + y * tangent[at + 9] + z * tangent[at + 18];
      const xy = x * tangent[at + 1] + y * tangent[at + 10] + z * tangent[at + 19];
      const xz = x * tangent[at + 2] + y * tangent[at + 11] + z * tangent[at + 20];
      const yx = x * tangent[at + 3] + y * tangent[at + 12] + z * tangent[at + 21];
      const yy = x * tangent[at + 4] + y * tangent[at + 13] + z * tangent[at + 22];
      const yz = x * tangent[at + 5] + y * tangent[at + 14] + z * tangent[at + 23];
      const zx = x * tangent[at + 6] + y * tangent[at + 15] + z * tangent[at + 24];
      const zy = x * tangent[at + 7] + y * tangent[at + 16] + z * tangent[at + 25];
      const zz = x * tangent[at + 8] + y * tangent[at + 17] + z * tangent[at + 26];
      for (let b = first, to = row; b <= first + a; b += 3, to += 3) {
        const u = g[b];
        const v = g[b + 1];
        const w = g[b + 2];
        matrix[to] += xx * u + xy * v + xz * w;
        matrix[to + 1] += yx * u + yy * v + yz * w;
        matrix[to + 2] += zx * u + zy * v + zz * w;
      }
    }
  }
}

function addPlaneStiffness(basis: Basis, t: Float64Array, weight: number, matrix: Float64Array): void {
  const { count, extraGradients: h } = basis;
  const g = basis.mapping.gradients;
  const nodal = 2 * basis.mapping.nodeCount;
  for (let row = 0; row < count; row++) {
    let xx = 0;
    let xy = 0;
    let yx = 0;
    let yy = 0;
    // An extra function has two components, each with its gradient, and a nodal one has one.
    const extra = row >= nodal;
    for (let i = extra ? 0 : row & 1, last = extra ? 1 : i; i <= last; i++) {
      const x = weight * (extra ? h[9 * (row - nodal) + 3 * i] : g[row - i]);
      const y = weight * (extra ? h[9 * (row - nodal) + 3 * i + 1] : g[row - i + 1]);
      const at = 27 * i;
      xx += x * t[at] + y * t[at + 9];
      xy += x * t[at + 1] + y * t[at + 10];
      yx += x * t[at + 3] + y * t[at + 12];
      yy += x * t[at + 4] + y * t[at + 13];
    }
    let to = row * count;
    for (let b = 0; b < nodal && b <= row; b += 2) {
      matrix[to++] += xx * g[b] + xy * g[b + 1];
      matrix[to++] += yx * g[b] + yy * g[b + 1];
    }
    for (let e = 0; e <= 9 * (row - nodal); e += 9)
      matrix[to++] += xx * h[e] + xy * h[e + 1] + yx * h[e + 3] + yy * h[e + 4];
  }
}

function applyTangent(tangent: Float64Array, h: Float64Array, first: number, weight: number): void {
  const xx = h[first];
  const xy = h[first + 1];
  const xz = h[first + 2];
  const yx = h[first + 3];
  const yy = h[first + 4];
  const yz = h[first + 5];
  const zx = h[first + 6];
  const zy = h[first + 7];
  const zz = h[first + 8];
  for (let k = 0, at = 0; k < 9; k++, at += 9) {
    const sum =
      xx * tangent[at] +
      xy * tangent[at + 1] +
      xz * tangent[at + 2] +
      yx * tangent[at + 3] +
      yy * tangent[at + 4] +
      yz * tangent[at + 5] +
      zx * tangent[at + 6] +
      zy * tangent[at + 7] +
      zz * tangent[at + 8];
    stress[k] = weight * sum;
  }
}

/** The work of `stress` on the nodal functions, and on the extra ones up to `last`. */
function addExtraRow(
  g: Float64Array,
  nodal: number,
  h: Float64Array,
  last: number,
  matrix: Float64Array,
  row: number,
): void {
  const xx = stress[0];
  const xy = stress[1];
  const xz = stress[2];
  const yx = stress[3];
  const yy = stress[4];
  const yz = stress[5];
  const zx = stress[6];
  const zy = stress[7];
  const zz = stress[8];
  let to = row;
  for (let a = 0; a < nodal; a += 3) {
    const x = g[a];
    const y = g[a + 1];
    const z = g[a + 2];
    matrix[to++] += xx * x + xy * y + xz * z;
    matrix[to++] += yx * x + yy * y + yz * z;
    matrix[to++] += zx * x + zy * y + zz * z;
  }
  for (let at = 0; at <= 9 * last; at += 9)
    matrix[to++] +=
      xx * h[at] +
      xy * h[at + 1] +
      xz * h[at + 2] +
      yx * h[at + 3] +
      yy * h[at + 4] +
      yz * h[at + 5] +
      zx * h[at + 6] +
      zy * h[at + 7] +
      zz * h[at + 8];
}

/** At the point where the basis stands. */
export function addLowerStiffness(basis: Basis, tangent: Float64Array, weight: number, matrix: Float64Array): void {
  const { count, extraCount, extraGradients: h, mapping } = basis;
  if (mapping.dimension === 2) {
    if (basis.space.model.kind === "axisymmetric") basis.addStiffness(tangent, weight, matrix);
    else addPlaneStiffness(basis, tangent, weight, matrix);
    return;
  }
  const nodal = count - extraCount;
  addSolidStiffness(mapping.gradients, 0, nodal, tangent, weight, matrix, count);
  for (let e = 0; e < extraCount; e++) {
    applyTangent(tangent, h, 9 * e, weight);
    addExtraRow(mapping.gradients, nodal, h, e, matrix, (nodal + e) * count);
  }
}

export function mirrorLower(matrix: Float64Array, count: number): void {
  for (let k = 1; k < count; k++) for (let l = 0; l < k; l++) matrix[l * count + k] = matrix[k * count + l];
}
