import fc from "fast-check";
import { expect, test } from "vitest";
import { pointsOn, solveLaplace } from "../index";

const circle = (radius, count, center = [0, 0]) => pointsOn({ circle: { center, radius } }, count);
const square = (from, to, count = 1) =>
  pointsOn(
    {
      polygon: [
        [from, from],
        [to, from],
        [to, to],
        [from, to],
      ],
    },
    count,
  );
const worstOf = (elements, error) =>
  Math.max(...elements.flatMap((element) => [0, 1].map((end) => Math.abs(error(element, end)))));
const byValue = { value: ([x]) => x };
const byFlux = { flux: (_, normal) => normal[0] };

test.each([1e-3, 1, 1e3])("linear elements reproduce u = x in squares of size 5 × %d", (unit) => {
  const holes = [[], [square(2 * unit, 3 * unit)], [circle(unit, 8, [2.5 * unit, 2.5 * unit])]];
  for (const [count, heldSides, hole, condition] of [
    [4, 1, holes[0]],
    [4, 1, holes[1], byFlux],
    [4, 1, holes[2], byFlux],
    [20, 5, holes[1], byValue],
    [20, 13, holes[2], byValue],
  ]) {
    const solution = solveLaplace({
      outline: {
        points: square(0, 5 * unit, count),
        condition: (side) => (side >= count - heldSides ? byValue : byFlux),
      },
      holes: hole.map((points) => ({ points, condition })),
    });
    const elements = [solution.outline, ...solution.holes].flat();
    expect(worstOf(elements, ({ value, ends }, end) => (value[end] - ends[end][0]) / unit)).toBeLessThan(1e-10);
    expect(worstOf(elements, ({ flux, normal }, end) => flux[end] - normal[0])).toBeLessThan(1e-10);
    const [{ value, gradient }] = solution.sample([[0.7 * unit, 1e-7 * unit]]);
    expect(Math.hypot(value / unit - 0.7, gradient[0] - 1, gradient[1])).toBeLessThan(1e-9);
  }
});

const crown = (count, elements) =>
  solveLaplace({
    outline: { points: circle(2, 4 * count), condition: { value: 1 } },
    holes: [{ points: circle(0.5, count), condition: { value: 0 } }],
    elements,
  });

test("constant elements on a crown have the errors of an independent calculation", () => {
  const solutions = [32, 64, 128].map((count) => crown(count, "constant"));
  const errors = solutions.map((solution) =>
    Math.abs(solution.sample([[1.25, 0]])[0].value - Math.log(2.5) / Math.log(4)),
  );
  for (const [k, expected] of [1.08e-3, 2.73e-4, 6.86e-5].entries()) expect(errors[k] / expected).toBeCloseTo(1, 1);
  expect(Math.log2(errors[1] / errors[2])).toBeGreaterThan(1.8);
  const slope = (radius) => 1 / (radius * Math.log(4));
  expect(Math.abs(solutions[2].sample([[1.25, 0]])[0].gradient[0] / slope(1.25) - 1)).toBeLessThan(1e-3);
  expect(solutions[2].holes[0][5].flux[0] / -slope(0.5)).toBeCloseTo(1, 2);
  // The second point is so near the outline that its difference must go inwards.
  for (const radius of [1.25, 1.97])
    expect(solutions[2].differenceGradient([radius, 0], radius > 1.5 ? 0.04 : 1e-5)[0] / slope(radius)).toBeCloseTo(
      1,
      1,
    );
});

test("linear elements converge at second order, on the unit circle too", () => {
  const errors = [32, 64].map((count) => {
    const { outline } = solveLaplace({
      outline: { points: circle(1, count), condition: { value: ([x, y]) => 3 + x * y } },
    });
    return worstOf(outline, ({ flux, ends }, end) => flux[end] - 2 * ends[end][0] * ends[end][1]);
  });
  expect(errors[1]).toBeLessThan(3e-3);
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(1.8);
});

test.each(["dense", "multipole"])(
  "holes and inclusions in an infinite medium match their closed forms (%s)",
  (solver) => {
    const ellipse = pointsOn({ ellipse: { center: [7, 0], radii: [1, 4] } }, 256);
    const [hole] = solveLaplace({ holes: [{ points: ellipse }], remoteGradient: [2, 0], solver }).holes;
    expect(worstOf(hole, ({ value, ends }, end) => value[end] - 14 - 2 * 5 * (ends[end][0] - 7))).toBeLessThan(5e-3);
    const inclusion = { points: circle(3, 256, [7, 1]), condition: { value: 5 } };
    const [{ value, gradient }] = solveLaplace({ holes: [inclusion], remoteGradient: [2, 0], solver }).sample([
      [13, 1],
    ]);
    expect(value).toBeCloseTo(5 + 2 * (6 - 9 / 6), 2);
    expect(gradient[0]).toBeCloseTo(2 * (1 + 9 / 36), 3);
  },
);

test("the multipole solver agrees with the dense one, whichever way the loops run", () => {
  const choice = fc.tuple(fc.integer({ min: 8, max: 90 }), fc.boolean(), fc.boolean());
  fc.assert(
    fc.property(
      fc.array(choice, { minLength: 4, maxLength: 4 }),
      fc.constantFrom("linear", "constant"),
      (choices, elements) => {
        const solve = (solver, flipped) =>
          solveLaplace({
            outline: {
              points: flipped ? square(0, 10, 200).reverse() : square(0, 10, 200),
              condition: { value: ([x, y]) => x * y },
            },
            holes: choices.map(([count, held, flip], k) => {
              const points = circle(0.1 + 0.28 * k, count, [2 + 2 * k, 3 + k]);
              return {
                points: flip && flipped ? points.reverse() : points,
                condition: held ? { value: k } : { flux: ([x]) => x },
              };
            }),
            elements,
            solver,
          }).sample([
            [1, 1],
            [5, 9.9],
            [7, 2],
          ]);
        const [dense, fast] = [solve("dense", false), solve("multipole", true)];
        for (const [k, { value, gradient }] of dense.entries()) {
          expect(fast[k].value).toBeCloseTo(value, 6);
          expect(fast[k].gradient[1]).toBeCloseTo(gradient[1], 5);
        }
      },
    ),
    { seed: 10, numRuns: 8 },
  );
});

const held = { points: square(0, 10), condition: byValue };

test.each([
  [{ outline: held, holes: [{ points: circle(2, 9, [9, 5]) }] }, /Hole 1 crosses or touches the outline/],
  [{ outline: held, holes: [{ points: square(1, 3) }, { points: square(3, 4) }] }, /Hole 1 crosses or touches hole 2/],
  [{ outline: held, holes: [{ points: square(1, 5) }, { points: square(2, 3) }] }, /Hole 2 lies inside hole 1/],
  [{ outline: held, holes: [{ points: square(11, 12) }] }, /Hole 1 is not inside/],
  [
    {
      outline: {
        points: [
          [0, 0],
          [2, 1],
          [2, 0],
          [0, 2],
        ],
      },
    },
    /The outline crosses itself/,
  ],
  [{ outline: { points: [...square(0, 1), [0, 0]] } }, /repeats the point/],
  [{ outline: { points: square(0, 1) } }, /No value is prescribed/],
  [{ outline: { ...held, condition: { value: ([x]) => 1 / x } } }, /is Infinity/],
  [{ holes: [{ points: square(0, 1), condition: { flux: 1 } }] }, /fluxes add up to 4/],
])("refuses problem %#", (problem, message) => {
  expect(() => solveLaplace(problem)).toThrow(message);
});

test("refuses a sample in a hole, outside, or at a node", () => {
  const solution = solveLaplace({ outline: held, holes: [{ points: square(4, 6) }] });
  for (const point of [
    [5, 5],
    [11, 5],
    [4, 4],
  ])
    expect(() => solution.sample([point])).toThrow(/not inside/);
});
