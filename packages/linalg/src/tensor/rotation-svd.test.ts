import { expect, test } from "vitest";
import { invert3 } from "./invert3";
import { productTransposed3 } from "./products3";
import { RotationSvd } from "./rotation-svd";

const varied = Array.from({ length: 40 }, (_, n) =>
  Array.from({ length: 9 }, (_, k) => Math.sin((n + 1) * (k + 1) ** 2)),
);
const special = [
  [1, 0, 0, 0, 1, 0, 0, 0, 1],
  [0, 0, 0, 0, 0, 0, 0, 0, 0],
  [1, 2, 3, 2, 4, 6, 3, 6, 9],
  [-1, 0, 0, 0, 1, 0, 0, 0, 1],
];

test.each([2, 3])("in %iD the factors are rotations, and give the matrix back", (dimension) => {
  for (const entries of [...varied, ...special]) {
    const matrix = Float64Array.from(entries, (value, k) =>
      dimension === 3 || [0, 1, 3, 4].includes(k) ? value : Number(k === 8),
    );
    const { left, values, right } = new RotationSvd(dimension).decompose(matrix);
    for (const rotation of [left, right]) {
      expect(invert3(rotation, new Float64Array(9))).toBeCloseTo(1, 10);
      const square = productTransposed3(rotation, rotation, new Float64Array(9));
      for (let k = 0; k < 9; k++) expect(square[k]).toBeCloseTo(Number(k % 4 === 0), 10);
    }
    for (let k = 0; k < 9; k++) {
      const entry = values.reduce(
        (sum, value, i) => sum + value * left[3 * i + Math.floor(k / 3)] * right[3 * i + (k % 3)],
        0,
      );
      expect(entry).toBeCloseTo(matrix[k], 10);
    }
    expect(values[dimension - 2] + 1e-12).toBeGreaterThan(Math.abs(values[dimension - 1]));
  }
});
