import { createBody, rectangleMesh } from "@fissura/mesh";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solveCracks } from "../cracked-body";
import { growCracks } from "../growth/grow-cracks";
import { at, group, stressed } from "../plates.test-support";
import { solidGrowth } from "./solid-growth";
import { cube, pulledBox } from "./solids.test-support";

const relative = (value, expected) => Math.abs(value / expected - 1);
const mean = (points, key) => points.reduce((sum, point) => sum + point[key], 0) / points.length;

function solve(model, shapes, options) {
  const method = solidGrowth(model, shapes, options);
  return method.solve(method.initial);
}

function grow(method, options, saved?) {
  const growing = growCracks(method, options, saved);
  const steps = [];
  for (let next = growing.next(); ; next = growing.next()) {
    if (next.done) return { steps, outcome: next.value };
    steps.push(next.value);
  }
}

/** A slab between two rollers, and so in plane strain. */
function slab(size, cells, element) {
  const model = pulledBox([0, 0, 0], size, cells, element);
  const { body } = model;
  const supports = [
    ...["left", "right"].map((name) => ({ on: group(body, name), displacement: [0] })),
    { on: at(body, [0, size[1], 0]), displacement: [undefined, 0, 0] },
    { on: at(body, [0, size[1], size[2]]), displacement: [undefined, 0] },
  ];
  return { ...model, supports };
}

const through = ([y0, z0], [y1, z1]) => ({
  polygon: [
    [-1, y0, z0],
    [2, y0, z0],
    [2, y1, z1],
    [-1, y1, z1],
  ],
});

describe("the inclined edge crack of Le Cren and others, whose plane solution is KI = 2.83 and KII = 1.42", () => {
  test.each([
    ["hex8", "integral"],
    ["tet4", "integral"],
    ["wedge6", "integral"],
    ["hex8", "jump"],
  ])("on %s by the %s", (element, intensity) => {
    const [{ points, doubts }] = solve(slab([0.3, 8, 18], [1, 28, 60], element), [through([-1, 6], [2, 9])], {
      frontSize: 1,
      intensity,
    }).fronts;
    for (const { KI, KII, KIII, G } of points) {
      expect(relative(KI, 2.83)).toBeLessThan(0.015);
      expect(relative(Math.abs(KII), 1.42)).toBeLessThan(0.015);
      expect(Math.abs(KIII)).toBeLessThan(0.03);
      expect(relative(G, ((KI * KI + KII * KII) * 0.91) / 1000)).toBeLessThan(0.01);
    }
    expect(doubts).toEqual({});
  });
});

test.each(["integral", "jump"])(
  "an edge crack in antiplane shear has KIII = τ √(2 W tan(π a / 2 W)) by the %s",
  (intensity) => {
    const model = pulledBox([0, 0, 0], [0.3, 6, 16], [1, 20, 41], "hex8");
    const { body } = model;
    const supports = [
      ...["left", "right"].map((name) => ({ on: group(body, name), displacement: [undefined, 0, 0] })),
      { on: group(body, "back"), displacement: [0] },
    ];
    const loads = [{ on: group(body, "front"), traction: [1, 0, 0] }];
    const [{ points }] = solve({ ...model, supports, loads }, [through([-1, 8], [2, 8])], {
      frontSize: 1,
      intensity,
    }).fronts;
    const exact = Math.sqrt(12 * Math.tan(Math.PI / 6));
    for (const { KI, KII, KIII, G, along, normal } of points) {
      expect(relative(KIII, exact * along[0] * normal[2])).toBeLessThan(0.02);
      expect(relative(G, (exact ** 2 * 1.3) / 1000)).toBeLessThan(0.04);
      expect(Math.hypot(KI, KII)).toBeLessThan(0.02 * exact);
    }
  },
);

test.each(["tet4", "hex8"])("on %s, K holds as a crack and its front graze nodes, edges and faces", (element) => {
  const model = slab([0.5, 4, 6], [2, 16, 24], element);
  const plane = stressed(createBody(rectangleMesh({ size: [4, 6], cells: [16, 24], element: "quad8" })), [0, 1, 0]);
  const tiny = fc
    .tuple(fc.constantFrom(0, 1, -1), fc.integer({ min: -140, max: -20 }))
    .map(([sign, tenths]) => 0.25 * sign * 10 ** (tenths / 10));
  const property = fc.property(
    fc.constantFrom(0, 0.125),
    fc.constantFrom(0, 0.125),
    fc.constantFrom(0, 1),
    tiny,
    tiny,
    (y, z, slope, dy, dz) => {
      const tip = [1.5 + y + dy, 3 + z + dz];
      const mouth = [tip[0] - 2, tip[1] - 2 * slope];
      const [reference] = solveCracks(plane, [{ polyline: [mouth, tip] }]).tips;
      const solution = solve(model, [through(mouth, tip)], { frontSize: 1 });
      const { points } = solution.fronts[0];
      for (const { KI, KII } of points)
        expect(Math.hypot(KI - reference.KI, Math.abs(KII) - Math.abs(reference.KII))).toBeLessThan(
          0.04 * reference.KI,
        );
      expect(solution.frame().pieces.nodeFields.every((field) => field.values.every(Number.isFinite))).toBe(true);
    },
  );
  fc.assert(property, { seed: 2022, numRuns: 8, endOnFailure: true });
});

test.each([0.3, 1.2])(
  "under compression with friction %d, an inclined crack in a slab has the plane solution",
  (friction) => {
    const pulled = slab([0.25, 4, 6], [1, 16, 24], "hex8");
    const model = {
      ...pulled,
      loads: pulled.loads.map((load) => ({ ...load, traction: load.traction.map((value) => -value) })),
    };
    const plane = stressed(createBody(rectangleMesh({ size: [4, 6], cells: [16, 24], element: "quad8" })), [0, -1, 0]);
    const [mouth, tip] = [
      [-0.4, 1.03],
      [1.6, 3.03],
    ];
    const [reference] = solveCracks(plane, [{ polyline: [mouth, tip], friction }]).tips;
    for (const { KI, KII } of solve(model, [{ ...through(mouth, tip), friction }], { frontSize: 1 }).fronts[0].points) {
      expect(KI).toBeLessThanOrEqual(0.03 * Math.abs(reference.KII));
      expect(Math.abs(Math.abs(KII) - Math.abs(reference.KII))).toBeLessThanOrEqual(0.03 * Math.abs(reference.KII));
    }
    expect(reference.KII === 0).toBe(friction > 1);
  },
);

test("a front within two cells of the far surface is doubted", () => {
  const { fronts } = solve(slab([0.5, 2, 4], [2, 8, 16], "hex8"), [through([-1, 2.1], [1.7, 2.1])], { frontSize: 1 });
  expect(fronts[0].doubts.clearance).toMatch(/surface ahead/);
});

describe("a shallow edge crack, drawn far past the body", () => {
  const front = (options) =>
    solve(slab([0.2, 2, 4], [1, 5, 10], "hex8"), [through([-3, 2.1], [0.2, 2.1])], options).fronts[0];

  test("gets cells to suit its depth, and the K of Tada, Paris and Irwin", () => {
    const { points, doubts } = front({ quadratic: true });
    for (const { KI } of points) expect(relative(KI, 1.189 * Math.sqrt(0.2 * Math.PI))).toBeLessThan(0.01);
    expect(doubts).toEqual({});
  });

  test("is doubted on cells as large as it is deep", () => {
    expect(front({ frontSize: 1 }).doubts.depth).toMatch(/frontSize: 0\.04/);
  });
});

test.each(["smoothing", "domainRadius"])("a %s of less than a cell is doubted", (key) => {
  const options = { frontSize: 1, intensity: "jump", [key]: 0.02 };
  const { fronts } = solve(slab([0.5, 2, 4], [2, 8, 16], "hex8"), [through([-1, 2.1], [0.9, 2.1])], options);
  expect(fronts[0].doubts.reach).toContain(key);
});

test("a bent bar is doubted on linear tetrahedra, and not on quadratic ones", () => {
  const bar = pulledBox([0, -1, 0], [1, 2, 12], [1, 2, 12], "hex8");
  const loads = bar.loads.map(({ on, traction }) => ({ on, traction: [0, 0, (_x, y) => -y * traction[2]] }));
  const doubts = (quadratic) =>
    solve({ ...bar, loads }, [through([-2, 6.1], [-0.3, 6.1])], { frontSize: 0.35, quadratic }).fronts[0].doubts;
  expect(doubts(false).stiffness).toMatch(/order: 2/);
  expect(doubts(true).stiffness).toBeUndefined();
});

describe("a penny crack", () => {
  const disc = { center: [0.01, 0.02, 0.03], normal: [0, 0, 1], radius: 0.15 };
  const exact = 2 * Math.sqrt(0.15 / Math.PI);

  test("under pressure has the K of one under tension, on quadratic cells too", () => {
    const [{ points, closed }] = solve(cube(3, "tet4", 0), [{ disc, pressure: 1 }], {
      frontSize: 0.06,
      quadratic: true,
    }).fronts;
    expect(closed).toBe(true);
    for (const { KI } of points) expect(relative(KI, exact)).toBeLessThan(0.04);
  });

  test("on too coarse a mesh gets the size to use", () => {
    expect(solve(cube(3), [{ disc }], { frontSize: 0.085 }).fronts[0].doubts.curvature).toMatch(/frontSize: 0\.02/);
  });

  const options = { steps: 2, increment: 0.05, fatigue: { C: 1, m: 2 } };

  test("stays round as it grows, and lives as long as the closed form says", () => {
    const { steps } = grow(solidGrowth(cube(3), [{ disc }], { frontSize: 0.043 }), options);
    const last = steps[2];
    for (const {
      at: [x, y, z],
      size,
    } of last.solution.fronts[0].points) {
      expect(size).toBeLessThan(0.043);
      expect(Math.abs(Math.hypot(x - 0.01, y - 0.02) - 0.25)).toBeLessThan(0.015);
      expect(Math.abs(z - 0.03)).toBeLessThan(0.005);
    }
    expect(relative(last.cycles, (Math.PI / 4) * Math.log(0.25 / 0.15))).toBeLessThan(0.08);
  });

  test("goes on exactly from a saved step", () => {
    const method = () => solidGrowth(cube(3), [{ disc }], { frontSize: 0.12 });
    const [, { solution: _, ...saved }, last] = grow(method(), options).steps;
    expect(grow(method(), options, structuredClone(saved)).steps[0].solution.fronts).toEqual(last.solution.fronts);
  });

  test("is refused a size that would take millions of unknowns", () => {
    expect(() => solidGrowth(cube(3), [{ disc }], { frontSize: 1e-5 })).toThrow(/too many to solve/);
  });

  test("that misses the body is refused", () => {
    expect(() => solidGrowth(cube(3), [{ disc: { ...disc, center: [5, 0, 0] } }])).toThrow(/cuts no cell/);
  });
});

describe("fronts", () => {
  const counts = ({ steps }) => steps.map((step) => step.solution.fronts.length).join("");

  test("of a disc split where it breaks through a plate, which then parts", () => {
    const plate = pulledBox([0, 0, 0], [0.6, 2, 3], [3, 10, 9]);
    const run = grow(
      solidGrowth(plate, [{ disc: { center: [0, 1, 1.45], normal: [0, 0, 1], radius: 0.45 } }], { frontSize: 0.17 }),
      { steps: 20, increment: 0.25 },
    );
    expect(counts(run)).toMatch(/^1+2+1*$/);
    expect(run.outcome).toMatchObject({ failed: true, reason: "The crack has cut the part in two." });
  });

  test("of two cracks in one plane merge", () => {
    const block = pulledBox([0, 0, 0], [1.5, 3, 3], [3, 6, 6]);
    const discs = [1.05, 1.95].map((y) => ({
      disc: { center: [0, y, 1.45], normal: [0, 0, y > 1.5 ? 1 : -1], radius: 0.35 },
    }));
    expect(counts(grow(solidGrowth(block, discs, { frontSize: 0.13 }), { steps: 2, increment: 0.15 }))).toMatch(
      /^2+1+$/,
    );
  });

  test.each(["hybrid", "geometric", "simplex", "upwind"])(
    "kink by the angle of maximum hoop stress with the %s update",
    (update) => {
      const method = solidGrowth(slab([0.3, 8, 18], [1, 28, 60], "tet4"), [through([-1, 6], [2, 9])], {
        frontSize: 1,
        update,
      });
      const { points } = grow(method, { steps: 1, increment: 0.4 }).steps[1].solution.fronts[0];
      const [y, z] = [1, 2].map((axis) =>
        mean(
          points.map((point) => point.at),
          axis,
        ),
      );
      expect(Math.hypot(y - 2.39879, z - 9.03107)).toBeLessThan(
        update === "hybrid" || update === "geometric" ? 0.02 : 0.15,
      );
    },
  );
});
