import { describe, expect, test } from "vitest";
import { chartsOf, formatSummary, headlinesOf, Run } from "../index";
import { faultOf, PLATE, prepare } from "../stretch.test-support";
import { formatHistory } from "./history";
import { checkExpectation } from "./query";

const prepared = prepare(PLATE, [
  "measured=[{ label: Test, source: A. 1990, x: extension, y: force, points: [[0, 0], [1, 2]] }]",
]);
const run = new Run(prepared);
Array.from(run.steps());
const summary = run.finish();
const check = (value, expected, tolerance) =>
  checkExpectation({ name: "", value, expected, tolerance, source: "" }, summary);

describe("expect", () => {
  test.each([
    ["steps[1].fronts[0].points[0].KI", 1.25],
    ["steps[-2].monitors.force", 0.75],
    ['steps.2.monitors["force"]', 1],
    ["results.life", 1000],
    ["steps.length", 5],
    ["max(steps[*].monitors.force)", 1],
    ["min(steps[*].fronts[*].points[*].KI)", 1],
    ["mean(abs(steps[*].loadFactor))", 0.5],
    ["steps[*].monitors.force at steps[*].loadFactor = 0.125", 0.375],
    ["steps[*].loadFactor at steps[*].monitors.force = 0.75", 0.25],
    ["steps[*].monitors.force at steps[*].loadFactor = 1", 0],
    ["mean(steps[*].monitors.force at steps[*].loadFactor = 0.2 to 0.5)", 0.875],
    ["steps[*].loadFactor at steps[*].monitors.force / steps[*].loadFactor = 2.5", 0.375],
  ])("%s", (value, expected) => expect(check(value, expected, 0)).toMatchObject({ value: expected, passed: true }));

  test("a percentage is relative, a number absolute, and a list is judged by its worst", () => {
    expect([1010, 1011].map((life) => check("results.life", life, "1%").passed)).toEqual([true, false]);
    expect([1001, 1002].map((life) => check("results.life", life, 1).passed)).toEqual([true, false]);
    expect(check("steps[*].fronts[0].points[0].KI", 1, "50%")).toMatchObject({ value: 2, passed: false });
  });

  test.each([
    ["max(steps[*].monitors.forse)", /Did you mean "force"/],
    ["steps[9].cycles", /no item 9/],
    ["steps[0].energy", /not a number/],
    ["steps[*].monitors.force at steps[*].loadFactor = 2", /never reaches 2/],
    ["mean(steps[*].monitors.force at steps[*].loadFactor = 0.5 to 2)", /never reaches 2/],
    ["mean(steps[*].monitors.force at steps[*].loadFactor = 0.3 to 0.4)", /No value lies/],
  ])("%s fails, and says why", (value, problem) => {
    expect(check(value, 0, 1e9)).toMatchObject({ value: null, passed: false, problem: expect.stringMatching(problem) });
  });

  test("a malformed path is refused before solving", () => {
    const entry = "expect=[{ name: a, value: 'step[0].cycles', expected: 0, tolerance: 1, source: b }]";
    expect(faultOf(() => prepare(PLATE, [entry])).text).toMatch(/Did you mean "steps"/);
  });
});

test("the summary has the largest count of unknowns and each warning once, and survives formatting", () => {
  expect(summary).toMatchObject({
    status: "completed",
    unknowns: 99,
    warnings: ["An odd step."],
    results: { life: 1000 },
  });
  const withPath = {
    ...summary,
    title: "[\n 1, 2 ]",
    cracks: [
      {
        polyline: [
          [0, -1e-9],
          [1, 2],
        ],
      },
    ],
  };
  expect(JSON.parse(formatSummary(withPath))).toEqual(withPath);
});

test("the history has a row a step, leaves an ended tip empty, and holds no formula", () => {
  const steps = summary.steps
    .slice(0, 2)
    .map((step, index) => ({ ...step, monitors: { "=1+1": 7, "a,b": 8 }, fronts: index ? [] : step.fronts }));
  expect(formatHistory(steps).split("\n")).toEqual([
    `step,loadFactor,cycles,'=1+1,"a,b",energy.external,energy.stored,energy.dissipated,${["extension", "x", "y", "KI", "KII", "G"].map((name) => `crack0.end.${name}`)}`,
    "0,0,0,7,8,0,0,0,0,0,0,1,0,1",
    "1,0.25,0,7,8,0.25,0.25,0,,,,,,",
    "",
  ]);
});

test("charts put a measured curve under ours, and headlines give a peak", () => {
  const { series } = chartsOf(summary, prepared).find(({ title }) => title === "force against crack extension");
  expect(series).toMatchObject([
    { label: "Test: A. 1990", x: [0, 1], y: [0, 2], measured: true },
    { x: [0, 0.25, 0.5, 0.75, 1], y: [0, 0.75, 1, 0.75, 0] },
  ]);
  expect(headlinesOf(summary)).toContainEqual({ label: "force", value: "1", note: "peak, at step 2" });
  const forces = headlinesOf({ ...summary, results: { force: 3 } }).filter(({ label }) => /force/i.test(label));
  expect(forces).toEqual([{ label: "Force", value: "3" }]);
});
