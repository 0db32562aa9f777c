import { readFileSync } from "node:fs";
import { prepareCase, Run, readCase } from "@fissura/workflow";
import { expect } from "vitest";
import { shearBand } from "./index";

export const prepare = (text: string) => prepareCase(readCase(text, { fileName: "case.yaml" }), shearBand);

/** A bundled case without its expectations. */
export const bundled = (name: string) =>
  readFileSync(new URL(`../cases/sanchez-2006/${name}.yaml`, import.meta.url), "utf8").replace(/^expect:.*/ms, "");

export function solve(text: string) {
  const run = new Run(prepare(text));
  const records = Array.from(run.steps(), (step) => step.record);
  const summary = run.finish();
  const forces = records.map((record) => Math.abs(Object.values(record.monitors)[0]));
  return { summary, records, forces, peak: Math.max(...forces) };
}

/** The nodes of the last step, with their displacement and pressure. */
export function lastNodes(text: string) {
  const { analysis } = prepare(text);
  const frame = Array.from(analysis.steps(), (step) => step.frame?.()).at(-1) ?? expect.unreachable();
  const [moved, pressure] = ["displacement", "pressure"].map(
    (name) => frame.nodeFields.find((field) => field.name === name)?.values ?? expect.unreachable(),
  );
  const { coordinates } = analysis.body ?? expect.unreachable();
  return Array.from(pressure, (p, k) => ({
    x: coordinates[2 * k],
    y: coordinates[2 * k + 1],
    u: moved[2 * k],
    v: moved[2 * k + 1],
    p,
  }));
}

export const off = (value: number, reference: number) => Math.abs(value / reference - 1);
