import type { SolidModel } from "@fissura/fe-core";
import { lameConstants } from "@fissura/materials";

/** Stresses and strains are (xx, yy, xy) or (xx, yy, zz, xy, yz, xz), and strains have their shear doubled. */
export type Vector = readonly number[];
/** By rows. */
export type Matrix = readonly Vector[];

export function dot(first: Vector, second: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < first.length; k++) sum += first[k] * second[k];
  return sum;
}

export function scaled(vector: Vector, factor: number): number[] {
  const product = zeros(vector.length);
  for (let k = 0; k < product.length; k++) product[k] = vector[k] * factor;
  return product;
}

/** first + factor × second */
export function plus(first: Vector, second: Vector, factor = 1): number[] {
  const sum = zeros(first.length);
  for (let k = 0; k < sum.length; k++) sum[k] = first[k] + factor * second[k];
  return sum;
}

export function times(matrix: Matrix, vector: ArrayLike<number>): number[] {
  const product = zeros(matrix.length);
  for (let i = 0; i < matrix.length; i++) {
    const row = matrix[i];
    let sum = 0;
    for (let k = 0; k < row.length; k++) sum += row[k] * vector[k];
    product[i] = sum;
  }
  return product;
}

export function zeros(size: number): number[] {
  // An array that has held a fraction stays one of doubles, so the loops that read these see a single kind.
  const vector: number[] = new Array(size);
  vector[0] = 0.5;
  for (let k = 0; k < size; k++) vector[k] = 0;
  return size > 0 ? vector : [];
}

/** The sum of some vectors, each times its weight. */
export function weighted(vectors: Matrix, weights: ArrayLike<number>): number[] {
  const sum = zeros(vectors[0].length);
  for (let j = 0; j < vectors.length; j++) for (let k = 0; k < sum.length; k++) sum[k] += weights[j] * vectors[j][k];
  return sum;
}

export function identity(size: number): number[][] {
  return zeros(size).map((_, i) => zeros(size).fill(1, i, i + 1));
}

/** Unit vectors at right angles to a vector and to each other. */
export function across(vector: Vector): Vector[] {
  const [x, y, z] = unit(vector);
  if (vector.length === 2) return [[-y, x]];
  const [a, b, c] = unit(Math.abs(z) < 0.9 ? [-y, x, 0] : [0, -z, y]);
  return [
    [a, b, c],
    [y * c - z * b, z * a - x * c, x * b - y * a],
  ];
}

/** The strain sym(a ⊗ b). */
export function dyad(a: Vector, b: Vector): number[] {
  if (a.length === 2) return [a[0] * b[0], a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
  return [
    a[0] * b[0],
    a[1] * b[1],
    a[2] * b[2],
    a[0] * b[1] + a[1] * b[0],
    a[1] * b[2] + a[2] * b[1],
    a[0] * b[2] + a[2] * b[0],
  ];
}

/** The stress as a matrix of the model's dimension. */
export function stressMatrix(s: Vector): number[][] {
  if (s.length === 3)
    return [
      [s[0], s[2]],
      [s[2], s[1]],
    ];
  return [
    [s[0], s[3], s[5]],
    [s[3], s[1], s[4]],
    [s[5], s[4], s[2]],
  ];
}

/** The stress of one of a model's materials as 3 × 3, row by row. */
export function fullStress({ kind, materials }: SolidModel, material: number, s: Vector): Float64Array {
  if (s.length === 6) return Float64Array.from(stressMatrix(s).flat());
  const across = kind === "plane-strain" ? materials[material].poisson * (s[0] + s[1]) : 0;
  return Float64Array.of(s[0], s[2], 0, s[2], s[1], 0, 0, 0, across);
}

/** The elastic stiffness of one of a model's materials. */
export function stiffnessOf({ kind, materials, body }: SolidModel, material: number): Matrix {
  const { lambda: solid, mu } = lameConstants(materials[material]);
  const lambda = kind === "plane-stress" ? (2 * solid * mu) / (solid + 2 * mu) : solid;
  const { dimension } = body;
  return identity(3 * dimension - 3).map((row, i) =>
    row.map((same, j) => (i < dimension && j < dimension ? lambda + 2 * mu * same : mu * same)),
  );
}

export function unit(vector: Vector): number[] {
  return scaled(vector, 1 / Math.hypot(...vector));
}
