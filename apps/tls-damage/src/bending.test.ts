import { readFileSync } from "node:fs";
import { prepareCase, readCase } from "@fissura/workflow";
import { expect, test } from "vitest";
import { tlsDamage } from "./index";

/** Griffith's load and the opening of the mouth, for a crack 0.3 of the depth long. */
const [LOAD, OPENING] = [1222.1, 4.095e-6];

function recordAtCompliance(analysis) {
  for (const { record } of analysis.steps()) {
    if (record.monitors.mouth / record.loadFactor > OPENING / LOAD) return record;
  }
}

test("the beam carries Griffith's load at equal compliance, and its work is stored or dissipated", () => {
  const text = readFileSync(new URL("../cases/bernard-2012/bending.yaml", import.meta.url), "utf8");
  const { analysis } = prepareCase(readCase(text, { fileName: "bending.yaml" }), tlsDamage);
  const { loadFactor, energy } = recordAtCompliance(analysis);
  expect(Math.abs(loadFactor / LOAD - 1)).toBeLessThan(0.12);
  expect(Math.abs((energy.external - energy.stored) / energy.dissipated - 1)).toBeLessThan(0.07);
});
