import fc from "fast-check";
import { expect, test } from "vitest";
import { entriesOf, toDense } from "../direct/systems.test-support";
import { fromTriplets, multiply } from "../index";

test("assembly and product agree with dense sums, and columns ascend", () => {
  const triplets = fc.array(fc.tuple(fc.nat(4), fc.nat(6), fc.integer({ min: -9, max: 9 })), { size: "medium" });
  const property = fc.property(triplets, (entries) => {
    const matrix = fromTriplets(5, 7, ...[0, 1, 2].map((part) => entries.map((entry) => entry[part])));
    const vector = Float64Array.of(1, 2, 3, 5, 8, 13, 21);
    const [dense, product] = [new Float64Array(35), new Float64Array(5)];
    for (const [i, j, value] of entries) {
      dense[7 * i + j] += value;
      product[i] += value * vector[j];
    }
    expect(toDense(matrix)).toEqual(dense);
    expect(multiply(matrix, vector)).toEqual(product);
    const places = [...new Set(entries.map(([i, j]) => 7 * i + j))].sort((a, b) => a - b);
    expect(entriesOf(matrix).map(([i, j]) => 7 * i + j)).toEqual(places);
  });
  fc.assert(property, { seed: 1 });
});

test("a product may overwrite its vector", () => {
  const vector = Float64Array.of(1, 2);
  expect([...multiply(fromTriplets(2, 2, [0, 1], [1, 0], [1, 1]), vector, vector)]).toEqual([2, 1]);
});

test("bad indices and lengths are refused", () => {
  expect(() => fromTriplets(2, 2, [2], [0], [1])).toThrow(/row 2/);
  expect(() => fromTriplets(2, 2, [0], [0.5], [1])).toThrow(/column 0.5/);
  expect(() => fromTriplets(2, 2, [0], [0], [])).toThrow(/0 values/);
  expect(() => fromTriplets(-1, 2, [], [], [])).toThrow(/-1 rows/);
  expect(() => multiply(fromTriplets(2, 3, [], [], []), new Float64Array(2))).toThrow(/2 × 3/);
});
