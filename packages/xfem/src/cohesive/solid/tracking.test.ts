import { SolverError } from "@fissura/errors";
import { StressField } from "@fissura/fe-core";
import { cellCenter, cross, dot, plus, unit } from "@fissura/mesh";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { planeThrough } from "./continuous";
import { Criterion } from "./criterion";
import { CutCells } from "./cut-cells";
import { fittedNormal } from "./fitted";
import { solidCohesiveCracks } from "./solid-surface";
import { boxBody, displacementOf, slot, solidOf } from "./specimens.test-support";

function expectVector(actual, expected, tolerance = 1e-6) {
  expect(Math.max(...expected.map((value, axis) => Math.abs(actual[axis] - value)))).toBeLessThan(tolerance);
}

describe("method I", () => {
  const predicted = { point: [0.3, 0.3, 0.3], normal: unit([0.2, 0.3, 1]) };
  const [a, b, c] = [
    [0, 0, 0],
    [1, 0, 0.2],
    [0, 1, -0.1],
  ];

  test("a first facet is the predicted one", () => {
    expect(planeThrough([], predicted, 1)).toEqual(predicted);
  });

  test("one edge takes its own direction out of the normal, however often its points repeat", () => {
    expectVector(planeThrough([a, b, a, b, [0.5, 0, 0.1]], predicted, 1).normal, [-0.186857, 0.303642, 0.934284]);
  });

  test("three or four points in a plane fix it", () => {
    expectVector(planeThrough([a, b, c], predicted, 1).normal, unit([-0.2, 0.1, 1]));
    expectVector(planeThrough([a, a, b, c, [1, 1, 0.1]], predicted, 1).normal, unit([-0.2, 0.1, 1]));
  });

  test("four points in no plane stop it, with the place and a way out", () => {
    const attempt = () => planeThrough([a, b, c, [1, 1, 0.101]], predicted, 1);
    expect(attempt).toThrow(SolverError);
    expect(attempt).toThrow(
      expect.objectContaining({
        message: expect.stringContaining("(0.5, 0.5, 0.05025)"),
        fix: expect.stringContaining("level-set"),
      }),
    );
  });
});

describe("method II", () => {
  const ticks = [-1, -0.5, 0, 0.5, 1];
  const saddle = (x, y) => [x, y, 0.1 * x * x - 0.05 * y * y];
  const cloud = ticks.flatMap((x) => ticks.map((y) => saddle(x, y)));
  const predicted = { point: saddle(0.5, 0.25), normal: unit([0.3, 0.2, 1]) };
  const exact = [-0.099473, 0.024868, 0.994729];

  test("the fits give the normal of a saddle, or of its mean plane, and turn with the cloud", () => {
    const component = fc.integer({ min: 1, max: 9 });
    const property = fc.property(
      fc.tuple(component, component, component),
      fc.integer({ min: 0, max: 62 }),
      (along, tenths) => {
        const [axis, cosine, sine] = [unit(along), Math.cos(tenths / 10), Math.sin(tenths / 10)];
        const turn = (v) =>
          plus(
            plus(
              v.map((x) => x * cosine),
              cross(axis, v),
              sine,
            ),
            axis,
            (1 - cosine) * dot(axis, v),
          );
        const turned = { point: turn(predicted.point), normal: turn(predicted.normal) };
        expectVector(fittedNormal(cloud.map(turn), turned, 3, 2), turn(exact));
        expectVector(fittedNormal(cloud.map(turn), turned, 3, 1), turn([0, 0, 1]));
      },
    );
    fc.assert(property, { seed: 2008, numRuns: 30, examples: [[[1, 1, 1], 0]] });
  });

  test("points outside the sphere do not count", () => {
    expectVector(fittedNormal([...cloud, [3, 3, 3]], predicted, 3, 2), exact);
  });

  test("too few points fall back to the linear fit, and then to the prediction", () => {
    const twoRows = cloud.filter(([, y]) => Math.abs(y) === 1);
    expectVector(fittedNormal(twoRows, predicted, 3, 2), [0, 0, 1]);
    expect(
      fittedNormal(
        ticks.map((x) => [x, 0, 0]),
        predicted,
        3,
        2,
      ),
    ).toBe(predicted.normal);
  });
});

describe("the criterion", () => {
  const body = boxBody([1, 1, 1], [5, 5, 5]);
  const notch = slot(0.5, 0.4, 1);

  /** The predictions at the front of a flat crack across x, under a uniform displacement gradient. */
  function predictions(gradient, { grown = true, finite = false } = {}) {
    const solid = solidOf(body, [], { poisson: 0, finite });
    const { space, surface } = solidCohesiveCracks(solid, [notch]);
    const cuts = new CutCells(
      body,
      surface.state.facets.map((facet) => (grown ? { ...facet, notch: undefined } : facet)),
    );
    const field = new StressField(
      space,
      displacementOf(space, (point) => gradient.map((row) => dot(row, point))),
    );
    const criterion = new Criterion(solid, { trigger: "average" }, cuts, field);
    return cuts.ahead().map((cell) => criterion.predict(cuts.candidate(cell)));
  }
  const direction = (degrees) => [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180), 0];
  const stretch = (degrees) =>
    direction(degrees).map((first) => direction(degrees).map((second) => 0.1 * first * second));

  test.each([
    [40, 40],
    [-40, -40],
    [50, 0],
    [-50, 0],
  ])("a principal stress at %i° gives a normal at %i°", (asked, given) => {
    const front = predictions(stretch(asked));
    expect(front).toHaveLength(10);
    for (const { normal, ratio } of front) {
      expectVector(normal, direction(given));
      expect(ratio).toBeCloseTo(0.5, 10);
    }
  });

  test("a crack leaves a notch at any angle", () => {
    for (const { normal } of predictions(stretch(70), { grown: false })) expectVector(normal, direction(70));
  });

  test("at finite strain, the normal is pulled back, and a rigid turn is no deviation", () => {
    // F = R U, with a stretch U at 30° and a quarter turn R.
    const [first, second, third] = stretch(30).map((row, i) => row.with(i, row[i] + 1));
    const gradient = [second.map((value) => -value), first, third].map((row, i) => row.with(i, row[i] - 1));
    for (const { normal, ratio } of predictions(gradient, { finite: true })) {
      expectVector(normal, direction(30));
      expect(ratio).toBeCloseTo((500 * (1.1 - 1 / 1.1)) / 200, 10);
    }
  });

  test("the anchor is the midpoint of the crack's edge on the shared side", () => {
    // The plane x = 0.5 halves the two triangles of each square side, at a quarter and three quarters of its width.
    const anchors = predictions(stretch(0))
      .map(({ anchor }) => anchor)
      .sort((a, b) => a[2] - b[2]);
    anchors.forEach((anchor, k) => {
      expectVector(anchor, [0.5, 0.4, 0.05 + 0.1 * k], 1e-12);
    });
  });

  test("the average leaves out cut cells, and points beyond the sphere", () => {
    const solid = solidOf(body, [], { poisson: 0 });
    const { space, surface } = solidCohesiveCracks(solid, [notch]);
    const cuts = new CutCells(body, surface.state.facets);
    // Further copies strain only the cut cells, and the top nodes only the top layer.
    const solution = displacementOf(space, ([x, y], copy) => [0.1 * x + 5 * copy, y === 1 ? 3 : 0, 0]);
    const criterion = new Criterion(solid, { averagingRadius: 0.35 }, cuts, new StressField(space, solution));
    const [cell] = cuts.ahead();
    expect(cellCenter(body, cell)[1]).toBeGreaterThan(0.4);
    expectVector(criterion.average([0.5, 0.4, 0.5], cell).stress, [100, 0, 0, 0, 0, 0, 0, 0, 0], 1e-9);
    expect(criterion.average([0.5, 0.6, 0.5], cell).stress[4]).toBeGreaterThan(100);
  });
});
