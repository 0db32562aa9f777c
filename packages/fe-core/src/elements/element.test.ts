import { describe, expect, test } from "vitest";
import { PLANE, SOLID, unitBody } from "../models.test-support";
import { simplexRule } from "../quadrature/rules";
import { Mapping } from "./mapping";

describe.each([...PLANE, ...SOLID])("%s", (type) => {
  const mapping = new Mapping(unitBody(type, 2, 0.05)).enter(1);
  const { nodes, rule } = mapping.element;
  const inside = Array.from(rule.points.subarray(0, mapping.dimension));

  test("each function is 1 at its own node and 0 at the others", () => {
    nodes.forEach((node, a) => {
      mapping.evaluate(node);
      for (let b = 0; b < nodes.length; b++) expect(mapping.values[b]).toBeCloseTo(a === b ? 1 : 0, 14);
    });
  });

  test("gradients match differences taken through the inverse map", () => {
    mapping.evaluate(inside);
    const [position, gradients] = [[...mapping.position.subarray(0, mapping.dimension)], mapping.gradients.slice()];
    position.forEach((x, axis) => {
      const [ahead, behind] = [1e-6, -1e-6].map(
        (by) => mapping.locate(position.with(axis, x + by)) && mapping.values.slice(),
      );
      for (let a = 0; a < nodes.length; a++) {
        expect((ahead[a] - behind[a]) / 2e-6).toBeCloseTo(gradients[a * mapping.dimension + axis], 6);
      }
    });
  });
});

test.each([1, 2, 3])("rules on the simplex of dimension %d are exact to their degree", (dimension) => {
  const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
  for (let degree = 0; degree <= 10; degree++) {
    const { points, weights } = simplexRule(dimension, degree);
    for (let last = 0; last <= (dimension > 1 ? degree : 0); last++) {
      const monomial = (k) => points[k * dimension] ** (degree - last) * points[(k + 1) * dimension - 1] ** last;
      const exact = (factorial(degree - last) * factorial(last)) / factorial(degree + dimension);
      expect(weights.reduce((sum, weight, k) => sum + weight * monomial(k), 0) / exact).toBeCloseTo(1, 12);
    }
  }
});
