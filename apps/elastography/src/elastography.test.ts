import { simulateMeasurements, withNoise } from "@fissura/inverse";
import { writeVtu } from "@fissura/mesh-io";
import { buildSolidModel, prepareCase, Run, readCase } from "@fissura/workflow";
import { expect, test } from "vitest";
import { elastography } from "./index";

const rectangle = (cells) => ({ rectangle: { size: [1, 1], cells: [cells, cells], pattern: "crossed" } });
const supports = [
  { on: "bottom", x: 0, y: 0 },
  { on: "top", x: 0, y: -0.05 },
];
const lump = {
  box: [
    [0.25, 0.25],
    [0.75, 0.5],
  ],
};
const { model } = buildSolidModel(
  {
    model: "plane-strain",
    mesh: rectangle(12),
    materials: [{ young: 2.96, poisson: 0.48 }],
    supports,
    loads: [],
    monitors: {},
  },
  { warn() {} },
);
const { coordinates } = model.body;
const { values } = simulateMeasurements(
  model,
  ([x, y]) => (x > 0.25 && x < 0.75 && y > 0.25 && y < 0.5 ? 3 : 1),
  coordinates,
);
const rows = Array.from(values, (value, k) => [coordinates[2 * k], coordinates[2 * k + 1], value]);
const table = (list, heading = "x,y,uy") => [heading, ...list.map((row) => row.join())].join("\n");
const field = (lateral) =>
  writeVtu({
    ...model.body,
    nodeFields: [
      {
        name: "displacement",
        components: 3,
        values: Float64Array.from(rows.flatMap(([, , value], k) => [lateral, k % 9 ? value : Number.NaN, 0])),
      },
    ],
  });

function prepare(content, changes = {}) {
  const file = typeof content === "string" ? "data.csv" : "data.vtu";
  const entry = {
    fissura: 1,
    analysis: "elastography",
    mesh: rectangle(4),
    supports,
    regions: { lump },
    inversion: { rounds: 1, mostIterations: 25 },
    ...changes,
    measurements: { file, ...changes.measurements },
  };
  const readFile = () => (typeof content === "string" ? new TextEncoder().encode(content) : content);
  return prepareCase(readCase(JSON.stringify(entry), { fileName: "case.yaml" }), elastography, { readFile });
}

function solve(...args) {
  const run = new Run(prepare(...args));
  for (const _ of run.steps());
  return run.finish();
}

test("a table with gaps gives the lump, in the units of the first guess", () => {
  const gappy = rows.map((row, k) => row.with(2, [row[2], "", "NaN", "#N/A"][k % 11] ?? row[2]));
  const { results, status } = solve(table(gappy), {
    materials: [{ shearModulus: 4000 }],
    known: [{ shearModulus: 4000 }, { shearModulus: 12000, ...lump }],
  });
  expect(status).toBe("completed");
  expect(Math.abs(results.lump / 12000 - 1)).toBeLessThan(0.15);
  // The first guess is off by a half.
  expect(results.modulusError).toBeLessThan(0.4);
});

test("so does a VTU field with gaps, whatever its lateral component", () => {
  const [first, second] = [0, 7].map((lateral) => solve(field(lateral)).results);
  expect(Math.abs(first.lump / 3 - 1)).toBeLessThan(0.15);
  expect(second).toEqual(first);
});

test("a run resumes to the last bit, within a fit or after one", () => {
  const { analysis } = prepare(table(rows), { inversion: { rounds: 2, mostIterations: 8 } });
  const whole = Array.from(analysis.steps(), (step) => ({
    record: step.record,
    saved: structuredClone(step.save()),
    frame: step.frame?.(),
  }));
  expect(whole.flatMap(({ frame }) => frame?.body.cellCount ?? []).length).toBe(3);
  for (const from of [2, 4])
    expect(Array.from(analysis.steps(whole[from].saved), (step) => step.record)).toEqual(
      whole.slice(from + 1).map((step) => step.record),
    );
});

test("points outside may be left out, few need a regularisation, and a wrong sign is pointed out", () => {
  const warnings = (...args) => [...prepare(...args).warnings].join();
  expect(warnings(table([...rows, [2, 2, 0]]), { measurements: { outside: "ignore" } })).toMatch(
    /1 of the 314 measured points/,
  );
  expect(warnings(table(rows.slice(0, 30)), { inversion: { regularisation: 1e-4 } })).toMatch(/regularisation decides/);
  const flipped = table(rows.map(([x, y, value]) => [x, y, -value]));
  expect(solve(flipped, { inversion: { rounds: 0, mostIterations: 3 } }).warnings.join()).toMatch(/misfit is still/);
});

test("noise that is missing, overstated or understated is pointed out", () => {
  const noisy = withNoise({ values, weights: values.map(() => 1) }, 0.04).values;
  const deviation = 0.04 * Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);
  const content = table(rows.map((row, k) => row.with(2, noisy[k])));
  const run = (noise) => solve(content, { mesh: rectangle(4), measurements: { noise }, inversion: { rounds: 0 } });
  const { warnings, results } = run();
  expect(Math.abs(results.scatter / deviation - 1)).toBeLessThan(0.15);
  expect(warnings.join()).toMatch(/Give that as "noise"/);
  expect(run(deviation).warnings.join()).not.toMatch(/"noise"/);
  expect(run(0.04).warnings.join()).toMatch(/far less than "noise"/);
  expect(run(deviation / 4).warnings.join()).toMatch(/more than twice the "noise"/);
});

test("a point just outside a slanted edge, which the first mesh takes, stays when its cell is halved", () => {
  const outline = [
    [0, 0],
    [1, 0],
    [1.3, 1],
    [0, 1],
  ];
  const { status } = solve(table([...rows, [1.141, 0.43, -0.02]]), {
    mesh: { polygon: { outline, size: 0.7 } },
    inversion: { rounds: 3, share: 1, mostIterations: 1, indicator: "misfit" },
  });
  expect(status).toBe("completed");
});

test.each([
  [table([...rows, [1.5, 0.5, 0]]), {}, /1 of the 314 measurements lie outside the body, the first at .1\.5, 0\.5/],
  [table(rows.slice(20, 50)), {}, /30 measurements cannot determine the moduli of 64 cells/],
  [table(rows.filter(([, y]) => y < 0.3)), {}, /hold no measurement/],
  [table(rows.map((row) => row.with(2, 0))), {}, /all zero/],
  [table(rows.with(5, [0.5, 0.5, "oops"])), {}, /not a number/],
  [table(rows), { measurements: { components: ["z"] } }, /no such components/],
  [table(rows), { inversion: { bounds: [2, 3] } }, /do not enclose/],
  [table(rows), { supports: supports.slice(0, 1) }, /Nothing deforms/],
  [table(rows), { regions: { far: { circle: { center: [3, 3], radius: 1 } } } }, /outside the body/],
  [table(rows), { regions: { misfit: lump } }, /has its own "misfit"/],
  [field(0), { measurements: { field: "motion" } }, /no field "motion"/],
])("bad input %# is refused", (content, changes, message) => {
  expect(() => prepare(content, changes)).toThrow(message);
});
