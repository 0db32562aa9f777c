import { nodeCount, nodePosition, polygonMesh } from "@fissura/mesh";
import { expect, test } from "vitest";
import { evaluate, quantitiesOf } from "./quantities";
import { usualRange } from "./scene";
import { surfaceOf } from "./surface";

test("a singularity does not set the range, however finely it is meshed", () => {
  const outline = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ];
  const mesh = polygonMesh({
    outline,
    size: 0.04,
    refine: [{ circle: { center: [0, 0], radius: 0.02 }, size: 0.001 }],
  });
  const values = new Float64Array(nodeCount(mesh)).map(
    (_, node) => (Math.hypot(...nodePosition(mesh, node)) + 1e-9) ** -0.5,
  );
  const { high } = usualRange(surfaceOf(mesh), values, { low: Math.min(...values), high: Math.max(...values) });
  // The disc that holds 1% of the area has the radius sqrt(0.04 / π).
  expect(high / (0.04 / Math.PI) ** -0.25).toBeCloseTo(1, 1);
});

test("von Mises and principal stresses are those of a turned tensor", () => {
  // 7 n ⊗ n + I with n = (2, 3, 6) / 7 has the eigenvalues 8, 1 and 1.
  const values = Float64Array.from([4, 9, 36, 6, 18, 12], (product, k) => product / 7 + Number(k < 3));
  const fields = [{ name: "stress", components: 6, values }];
  const [mises, principal] = quantitiesOf(fields, 3).map((quantity) => evaluate(quantity, fields, 1)[0]);
  expect(mises).toBeCloseTo(7, 12);
  expect(principal).toBeCloseTo(8, 12);
});
