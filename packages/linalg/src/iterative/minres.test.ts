import { expect, test } from "vitest";
import { createDirectSolver } from "../direct/direct-solver";
import { fromTriplets } from "../sparse/triplets";
import { minres } from "./minres";

const SIZE = 60;
const entries = Array.from({ length: SIZE }, (_, i) => [
  [i, i, (i % 3 === 0 ? -1 : 1) * (1 + i)],
  ...[1, 7].flatMap((gap) =>
    i < gap
      ? []
      : [
          [i, i - gap, 2 * Math.sin(i * gap)],
          [i - gap, i, 2 * Math.sin(i * gap)],
        ],
  ),
]).flat();
const matrix = fromTriplets(SIZE, SIZE, ...[0, 1, 2].map((k) => entries.map((entry) => entry[k])));
const load = Float64Array.from({ length: SIZE }, (_, i) => Math.cos(i));

test("MINRES matches a direct solve where the diagonal has both signs", () => {
  const direct = createDirectSolver("indefinite");
  direct.factor(matrix);
  const { solution } = minres(matrix, load, { tolerance: 1e-12 });
  for (const [k, value] of direct.solve(load).entries()) expect(Math.abs(solution[k] - value)).toBeLessThan(1e-8);
  expect(minres(matrix, new Float64Array(SIZE)).iterations).toBe(0);
  expect(() => minres(matrix, load, { mostIterations: 3 })).toThrow(/MINRES left/);
});
