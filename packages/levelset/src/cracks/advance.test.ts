import { SolverError } from "@fissura/errors";
import { boxMesh, dot, nodePosition, norm, plus } from "@fissura/mesh";
import { describe, expect, test } from "vitest";
import { box, grow, mapped, meanError, nodal, order, slab } from "../bodies.test-support";
import { barycentricGradients, simplicesIn } from "../geometry/simplices";
import { CRACK_UPDATES, crackFronts, crackSurface, createCrack } from "../index";

const disc = (radius, center = [0, 0, 0]) => ({ disc: { center, normal: [0, 0, 1], radius } });
const pointsOf = (body, crack) => crackFronts(body, crack).flatMap(({ points }) => points);

describe("the growing disc of Le Cren et al.", () => {
  const run = (body, update, radius?) =>
    grow(body, createCrack(body, disc(0.5)), 3, () => ({ length: 0.05 }), { update, radius });

  test.each([
    ["hybrid", 0.8],
    ["geometric", 1.7],
  ])("the %s update converges at order %f or more", (update, least) => {
    const errors = [16, 24, 40].map((n) => {
      const body = slab(n);
      const crack = run(body, update, Infinity);
      for (const { at } of pointsOf(body, crack))
        expect(Math.abs(Math.hypot(...at) - 0.65)).toBeLessThan(0.25 * (2 / n));
      return meanError(
        crack.tangent,
        nodal(body, (x, y) => Math.hypot(x, y) - 0.65),
      );
    });
    expect(Math.log(errors[0] / errors[2]) / Math.log(40 / 16)).toBeGreaterThan(least);
  });

  test("geometric values at obtuse corners lower the error, and change nothing on a mesh that has none", () => {
    const mesh = (n) => boxMesh({ size: [2, 2, 0.25], origin: [-1, -1, -0.125], cells: [n, n, 2], pattern: "crossed" });
    const exact = (x, y) => Math.hypot(x, y) - 0.65;
    const upright = mapped(mesh(12), (...point) => point);
    expect(run(upright, "hybrid-obtuse")).toEqual(run(upright, "hybrid"));
    const [plain, treated] = ["hybrid", "hybrid-obtuse"].map((update) =>
      [12, 24].map((n) => {
        const body = mapped(mesh(n), (x, y, z) => [x + 0.2 * y, y, z + 0.01]);
        const { normal, tangent } = run(body, update, Infinity);
        expect(
          meanError(
            normal,
            nodal(body, (_x, _y, z) => z),
          ),
        ).toBeLessThan(1e-9);
        return meanError(tangent, nodal(body, exact));
      }),
    );
    expect(treated[1]).toBeLessThan(0.8 * plain[1]);
    expect(order(treated)).toBeGreaterThan(0.8);
  });

  test.each(CRACK_UPDATES)("the %s update works in a torus, on regular and graded meshes", (update) => {
    const graded = mapped(slab(32), (x, y, z) => [
      x + 0.1 * Math.sin(Math.PI * x),
      y + 0.1 * Math.sin(Math.PI * y),
      z + 0.01,
    ]);
    for (const body of [graded, slab(16, "tet10")]) {
      const fronts = crackFronts(body, run(body, update));
      expect(fronts.map(({ closed }) => closed)).toEqual([true]);
      for (const { at, size } of fronts[0].points) expect(Math.abs(Math.hypot(...at) - 0.65)).toBeLessThan(0.5 * size);
    }
  });
});

describe.each(["tet4", "hex8"])("the inclined edge crack of Le Cren et al. on %s", (element) => {
  const body = box([1, 8, 18], [4, 28, 60], element, [0, 0, 0]);
  const start = createCrack(body, {
    polygon: [
      [0, 0, 7],
      [1, 0, 7],
      [1, 2, 9],
      [0, 2, 9],
    ],
  });
  const [KI, KII] = [2.7275, 1.38547];
  const angle = 2 * Math.atan((-2 * KII) / (KI + Math.hypot(KI, Math.sqrt(8) * KII)));
  const grown = {};
  const run = (update) =>
    (grown[update] ??= grow(body, start, 1, () => ({ length: 0.4, angle }), { update, radius: 2.31 }));

  test.each([
    ["hybrid", 0.02],
    ["geometric", 0.02],
    ["simplex", 0.15],
    ["upwind", 0.15],
  ])("%s puts the front within %f", (update, tolerance) => {
    expect((angle * 180) / Math.PI).toBeCloseTo(-40.5446, 3);
    const fronts = crackFronts(body, run(update));
    expect(fronts).toHaveLength(1);
    expect(fronts[0].length).toBeCloseTo(1, 1);
    for (const { at } of fronts[0].points) expect(Math.hypot(at[1] - 2.39879, at[2] - 9.03107)).toBeLessThan(tolerance);
  });

  test.each(["hybrid", "simplex", "upwind"])(
    "%s keeps the old crack, and gives orthogonal distances ahead",
    (update) => {
      const crack = run(update);
      const { coordinates } = crackSurface(body, crack);
      for (let k = 0; k < coordinates.length; k += 3) {
        const [, y, z] = coordinates.subarray(k, k + 3);
        if (y < 1.9) expect(Math.abs(z - 7 - y) / Math.SQRT2).toBeLessThan(0.03);
      }
      const samples = [...Array(body.cellCount).keys()]
        .flatMap(simplicesIn(body))
        .filter((nodes) =>
          nodes.every((node) => {
            const [, y, z] = nodePosition(body, node);
            return (
              crack.tangent[node] > 0 &&
              crack.normal[node] * crack.normal[nodes[0]] > 0 &&
              Math.hypot(y - 2, z - 9) < 2.31
            );
          }),
        )
        .map((nodes) =>
          [crack.normal, crack.tangent].map((values) =>
            barycentricGradients(body, nodes).gradients.reduce(
              (sum, g, k) => plus(sum, g, values[nodes[k]]),
              [0, 0, 0],
            ),
          ),
        );
      const mean = (of) => samples.reduce((sum, pair) => sum + of(...pair), 0) / samples.length;
      // Ahead of the new front, Φn is the height above the kinked plane.
      const heights = nodal(
        body,
        (_, y, z) => (z - 9) * Math.cos(Math.PI / 4 + angle) - (y - 2) * Math.sin(Math.PI / 4 + angle),
      );
      const near = [...heights.keys()].filter(
        (node) =>
          Math.abs(heights[node]) < 0.3 &&
          Math.abs(crack.tangent[node] - 0.7) < 0.5 &&
          Math.abs(nodePosition(body, node)[1] - 3) < 1,
      );
      expect(near.length).toBeGreaterThan(10);
      for (const node of near) expect(Math.abs(crack.normal[node] / heights[node])).toBeCloseTo(1, 1);
      // Pseudo-time makes Φt orthogonal to the old crack too, which bends it. Left as it is, the product would be sin β = 0.65.
      expect(mean((n, t) => Math.abs(dot(n, t)))).toBeLessThan(update === "hybrid" ? 0.05 : 0.2);
      expect(Math.abs(mean((n) => norm(n)) - 1)).toBeLessThan(0.05);
      expect(Math.abs(mean((_, t) => norm(t)) - 1)).toBeLessThan(0.05);
    },
  );
});

test("a front splits on free surfaces, and vanishes when the crack cuts through", () => {
  const body = box([2, 1, 0.5], [32, 16, 7]);
  let crack = createCrack(body, disc(0.3));
  const counts = [];
  for (let step = 0; step < 10; step++) {
    counts.push(
      crackFronts(body, crack)
        .map(({ closed }) => (closed ? "o" : "|"))
        .join(""),
    );
    crack = grow(body, crack, 1, () => ({ length: 0.12 }));
  }
  expect([...new Set(counts)].filter((count) => count !== "||||")).toEqual(["o", "||", ""]);
});

test("two fronts merge into the outline of the two grown discs", () => {
  const body = slab(48);
  const [left, right] = [-0.35, 0.35].map((x) => createCrack(body, disc(0.25, [x, 0, 0])));
  const start = {
    normal: left.normal,
    tangent: left.tangent.map((value, node) => Math.min(value, right.tangent[node])),
  };
  expect(crackFronts(body, start)).toHaveLength(2);
  const crack = grow(body, start, 6, () => ({ length: 0.05 }));
  expect(crackFronts(body, crack)).toHaveLength(1);
  for (const { at } of pointsOf(body, crack))
    expect(Math.abs(Math.hypot(Math.abs(at[0]) - 0.35, at[1]) - 0.55)).toBeLessThan(0.03);
});

test.each(["hybrid", "geometric"])("%s follows a half circle without healing or stray surfaces", (update) => {
  const body = box([3, 3, 0.3], [50, 50, 3]);
  const start = createCrack(body, {
    polygon: [
      [-2, -1, 1],
      [0, -1, 1],
      [0, -1, -1],
      [-2, -1, -1],
    ],
  });
  const steps = 20;
  const turn = Math.PI / steps;
  const crack = grow(
    body,
    start,
    steps,
    (_, step) => ({ length: 2 * Math.sin(turn / 2), angle: step === 0 ? turn / 2 : turn }),
    { update },
  );
  const fronts = crackFronts(body, crack);
  expect(fronts).toHaveLength(1);
  for (const { at } of fronts[0].points) expect(Math.hypot(at[0], at[1] - 1)).toBeLessThan(0.06);
  const { coordinates } = crackSurface(body, crack);
  for (let k = 0; k < coordinates.length; k += 3) {
    const [x, y] = coordinates.subarray(k, k + 2);
    expect(Math.abs(x < 0 && y < 0 ? y + 1 : Math.hypot(x, y) - 1)).toBeLessThan(0.06);
  }
});

test("a disc that kinks all round grows into a cone", () => {
  const body = box([2, 2, 1], [32, 32, 16]);
  const crack = grow(body, createCrack(body, disc(0.4)), 4, (_, step) => ({
    length: 0.13,
    angle: step === 0 ? 0.7 : 0,
  }));
  expect(crackFronts(body, crack).map(({ closed }) => closed)).toEqual([true]);
  for (const { at } of pointsOf(body, crack)) {
    expect(
      Math.hypot(Math.hypot(at[0], at[1]) - 0.4 - 0.52 * Math.cos(0.7), at[2] - 0.52 * Math.sin(0.7)),
    ).toBeLessThan(0.04);
  }
});

test("a slanted notch twists into the mid-plane as one front", () => {
  const body = box([24, 30, 10], [30, 38, 13], "tet4", [-12, 0, -5]);
  const start = createCrack(body, {
    polygon: [
      [-5, 0, -5],
      [5, 0, 5],
      [5, 5, 5],
      [-5, 5, -5],
    ],
  });
  // Each point steers toward x = 0.
  const steer = ({ at, ahead, normal }) => {
    const wanted = [-at[0] / 6, 1, 0];
    return { length: 1.2, angle: Math.atan2(dot(wanted, normal), dot(wanted, ahead)) };
  };
  const crack = grow(body, start, 16, steer);
  expect(crackFronts(body, crack)).toHaveLength(1);
  for (const { at } of pointsOf(body, crack)) expect(Math.abs(at[0])).toBeLessThan(0.6);
});

test("nodes outside the torus keep their values, and a still front changes nothing", () => {
  const body = slab(32);
  const start = createCrack(body, disc(0.5));
  const crack = grow(body, start, 1, () => ({ length: 0.05 }), { radius: 0.3 });
  const far = (_, node) => Math.abs(start.tangent[node]) > 0.31;
  expect(crack.tangent.filter(far)).toEqual(start.tangent.filter(far));
  expect(grow(body, start, 1, () => ({ length: 0, angle: 1 }))).toEqual(start);
});

test.each([{ length: -1 }, { length: Number.NaN }, { length: 0.1, angle: 2 }])(
  "an advance of %o stops the run",
  (advance) => {
    const body = slab(16);
    expect(() => grow(body, createCrack(body, disc(0.5)), 1, () => advance)).toThrow(SolverError);
  },
);
