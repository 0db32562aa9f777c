import { createBody, rectangleMesh } from "@fissura/mesh";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { group, modelOf, shearedPlate, stressed } from "../plates.test-support";
import { growCracks } from "./grow-cracks";
import { maximumHoopStress } from "./hoop-stress";
import { cyclesOver } from "./paris";
import { planeGrowth } from "./plane-growth";

function grow(model, polylines, options, saved?) {
  const growing = growCracks(
    planeGrowth(
      model,
      polylines.map((polyline) => ({ polyline })),
    ),
    options,
    saved,
  );
  const steps = [];
  for (let next = growing.next(); ; next = growing.next()) {
    if (next.done) return { steps, outcome: next.value };
    steps.push(next.value);
  }
}

const plate = (cells, element = "quad4") =>
  createBody(rectangleMesh({ origin: [-2, -2], size: [4, 4], cells: [cells, cells], element }));

test("pure sliding turns a crack by 70.53 degrees, away from the sign of KII", () => {
  const { angle, equivalentK } = maximumHoopStress({ KI: 0, KII: 1 });
  expect((angle * 180) / Math.PI).toBeCloseTo(-70.5288, 3);
  expect(equivalentK).toBeCloseTo(2 / Math.sqrt(3), 12);
});

test.each([2, 3, 4.5])("life over one long increment is exact for K ∝ √a, with m = %d", (m) => {
  const exact = m === 2 ? Math.log(9) : (9 ** (1 - m / 2) - 1) / (1 - m / 2);
  expect(cyclesOver({ C: 1e-3, m, ratio: 0.5 }, 8, 2, 6) * 1e-3).toBeCloseTo(exact, 10);
});

test("the work done equals the energy stored and released", () => {
  const { steps } = grow(
    shearedPlate([21, 47], "quad8"),
    [
      [
        [0, 8],
        [3.5, 8],
      ],
    ],
    { steps: 4, increment: 0.2 },
  );
  const [first, last] = [steps[0], steps[4]];
  const released = last.external - last.solution.equilibrium.storedEnergy;
  expect(first.dissipated).toBe(0);
  expect(Math.abs(last.dissipated / released - 1)).toBeLessThan(0.01);
});

test("the path does not depend on an increment that is far below the cell size", () => {
  const model = shearedPlate([21, 47], "quad4");
  const [long, short] = [4, 40].map((steps) =>
    grow(
      model,
      [
        [
          [0, 8],
          [3.5, 8],
        ],
      ],
      { steps, increment: 1.2 / steps },
    ),
  );
  const [first, second] = [long, short].map(({ steps }) => steps.at(-1).solution.tips[0]);
  expect(Math.abs(first.at[1] - second.at[1])).toBeLessThan(0.03);
  expect(Math.abs(first.KI / second.KI - 1)).toBeLessThan(0.01);
});

test("a run that goes on from a saved step repeats the unbroken one exactly", () => {
  const run = (saved?) =>
    grow(
      shearedPlate([14, 33], "tri3"),
      [
        [
          [0, 8],
          [3.5, 8],
        ],
      ],
      { steps: 4, increment: 0.4, fatigue: { C: 1e-9, m: 3 } },
      saved,
    );
  const whole = run();
  const { solution: _, ...saved } = whole.steps[2];
  const resumed = run(JSON.parse(JSON.stringify(saved)));
  expect(resumed.steps.map((step) => step.solution.tips)).toEqual(
    whole.steps.slice(3).map((step) => step.solution.tips),
  );
  expect(resumed.outcome).toEqual(whole.outcome);
});

describe("fatigue", () => {
  const model = stressed(plate(41), [0, 1, 0]);
  const cracks = [
    [
      [-2, 1],
      [-1, 1],
    ],
    [
      [2, -1],
      [1.5, -1],
    ],
  ];

  test("tips advance in proportion to their Paris rates", () => {
    const { steps } = grow(model, cracks, { steps: 1, increment: 0.1, fatigue: { C: 1, m: 3 } });
    const [fast, slow] = steps[0].solution.tips.map((tip) => maximumHoopStress(tip).equivalentK);
    expect(steps[1].geometry.extensions[0].end).toBe(0.1);
    expect(steps[1].geometry.extensions[1].end).toBeCloseTo(0.1 * (slow / fast) ** 3, 12);
  });

  test.each([0.2, 2])("the life of an edge crack follows Tada's formula with the increment %d", (increment) => {
    const strip = stressed(createBody(rectangleMesh({ size: [1, 3], cells: [12, 25], element: "quad8" })), [0, 1, 0]);
    const { outcome } = grow(
      strip,
      [
        [
          [0, 1.5],
          [0.2, 1.5],
        ],
      ],
      { steps: 20, increment, fatigue: { C: 1, m: 3 } },
    );
    let life = 0;
    for (let a = 0.2005; a < 1; a += 0.001) {
      const x = (Math.PI * a) / 2;
      life +=
        0.001 / ((Math.sqrt(2 * Math.tan(x)) * (0.752 + 2.02 * a + 0.37 * (1 - Math.sin(x)) ** 3)) / Math.cos(x)) ** 3;
    }
    expect(Math.abs(outcome.cycles / life - 1)).toBeLessThan(0.02);
  });

  test("a tip below the threshold stands still", () => {
    const { steps } = grow(model, cracks, {
      steps: 1,
      increment: 0.1,
      fatigue: { C: 1, m: 3, ratio: 0.5, threshold: 1 },
    });
    expect(steps[1].geometry.extensions.map(({ end }) => end)).toEqual([0.1, 0]);
  });

  test("a wedged crack arrests where ΔK falls to the threshold", () => {
    const body = plate(41);
    const half = (sign) => {
      const { nodes } = group(body, "left");
      const chosen = nodes.filter((node) => sign * body.coordinates[2 * node + 1] > 1);
      return {
        on: { nodes: chosen, cells: new Int32Array(), facets: new Int32Array() },
        displacement: [0, sign * 0.01],
      };
    };
    const wedged = modelOf(body, { supports: [half(1), half(-1)] });
    const free = grow(
      wedged,
      [
        [
          [-2, 0],
          [-0.5, 0],
        ],
      ],
      { steps: 3, increment: 0.3 },
    ).steps.map((step) => step.solution.tips[0].KI);
    const threshold = (free[2] + free[3]) / 2;
    const { steps, outcome } = grow(
      wedged,
      [
        [
          [-2, 0],
          [-0.5, 0],
        ],
      ],
      { steps: 9, increment: 0.3, fatigue: { C: 1, m: 3, threshold } },
    );
    expect(outcome).toMatchObject({ failed: false, reason: expect.stringMatching(/arrested/) });
    expect(Math.abs(steps.at(-1).solution.tips[0].KI / threshold - 1)).toBeLessThan(3e-3);
  });
});

describe("tips that end", () => {
  test("one at the boundary leaves the other to go on until the part is in two", () => {
    const { steps, outcome } = grow(
      stressed(plate(25), [0, 1, 0]),
      [
        [
          [0.6, 0.1],
          [1.6, 0.1],
        ],
      ],
      { steps: 60, increment: 0.25 },
    );
    expect(steps.map((step) => step.solution.tips.length).join("")).toMatch(/^2+1{5,}$/);
    expect(outcome).toMatchObject({ failed: true, reason: expect.stringMatching(/cut the part in two/) });
    const [polyline] = outcome.geometry.polylines;
    expect(polyline[0][0]).toBeCloseTo(-2, 12);
    expect(polyline.at(-1)[0]).toBeCloseTo(2, 12);
  });

  test("a part whose halves both stay supported has still failed", () => {
    const body = plate(9);
    const supports = ["bottom", "top"].map((name, k) => ({ on: group(body, name), displacement: [0, k] }));
    expect(
      grow(
        modelOf(body, { supports }),
        [
          [
            [-2, 0],
            [1, 0],
          ],
        ],
        { steps: 5, increment: 0.6 },
      ).outcome.failed,
    ).toBe(true);
  });

  test("one that meets a crack forms a junction", () => {
    const cracks = [
      [
        [-2, 0.05],
        [-0.8, 0.05],
      ],
      [
        [0, -1],
        [0, 1],
      ],
    ];
    const { steps } = grow(stressed(plate(31), [0, 1, 0]), cracks, { steps: 6, increment: 0.2 });
    const { solution } = steps.at(-1);
    expect(solution.tips.map((tip) => tip.crack)).toEqual([1, 1]);
    expect(Math.abs(solution.cracks[0].polyline.at(-1)[0])).toBeLessThan(0.01);
  });

  test("collinear cracks coalesce", () => {
    const cracks = [
      [
        [-1, 0],
        [-0.2, 0],
      ],
      [
        [0.2, 0],
        [1, 0],
      ],
    ];
    const { steps } = grow(stressed(plate(41), [0, 1, 0]), cracks, { steps: 4, increment: 0.09 });
    const { tips } = steps.at(-1).solution;
    expect(tips.map((tip) => Math.sign(tip.at[0]))).toEqual([-1, 1]);
    expect(tips[0].KI).toBeGreaterThan(Math.sqrt(Math.PI));
  });

  test("random cracks grow to the end without a failure", () => {
    const coordinate = fc.integer({ min: -15, max: 15 }).map((tenths) => tenths / 10);
    const crack = fc
      .tuple(coordinate, coordinate, fc.integer({ min: -8, max: 8 }))
      .map(([x, y, turn]) => [-0.45, 0.45].map((by) => [x + by * Math.cos(turn / 8), y + by * Math.sin(turn / 8)]));
    const property = fc.property(
      fc.uniqueArray(crack, {
        minLength: 2,
        maxLength: 3,
        selector: (line) => Math.round(5 * (line[0][1] + line[1][1])),
      }),
      fc.constantFrom("tri3", "quad4"),
      (cracks, element) => {
        const { steps, outcome } = grow(stressed(plate(20, element), [0.3, 1, 0]), cracks, {
          steps: 80,
          increment: 0.3,
        });
        expect(outcome.reason).toMatch(/has reached/);
        expect(
          steps.every((step) => step.solution.tips.every((tip) => Number.isFinite(tip.KI + tip.KII + tip.T))),
        ).toBe(true);
      },
    );
    fc.assert(property, { seed: 1963, numRuns: 8, endOnFailure: true });
  });
});
