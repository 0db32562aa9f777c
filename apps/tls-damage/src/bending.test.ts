import { readFileSync } from "node:fs";
import { prepareCase, readCase } from "@fissura/workflow";
import { expect, test } from "vitest";
import { tlsDamage } from "./index";

/** Griffith's load and the compliance of the mouth, for cracks 0.3 and 0.4 of the depth long. */
const GRIFFITH = [
  [1222.1, 4.095e-6 / 1222.1],
  [938.1, 5.3e-6 / 938.1],
];

test("the beam carries Griffith's load at each compliance, and its work is stored or dissipated", () => {
  const text = readFileSync(new URL("../cases/bernard-2012/bending.yaml", import.meta.url), "utf8");
  const { analysis } = prepareCase(readCase(text, { fileName: "bending.yaml" }), tlsDamage);
  const due = [...GRIFFITH];
  for (const { record } of analysis.steps()) {
    const { loadFactor, monitors, energy } = record;
    if (!(monitors.mouth / loadFactor > due[0][1])) continue;
    expect(Math.abs(loadFactor / due.shift()[0] - 1)).toBeLessThan(0.12);
    expect(Math.abs((energy.external - energy.stored) / energy.dissipated - 1)).toBeLessThan(0.07);
    if (due.length === 0) break;
  }
  expect(due).toEqual([]);
});
