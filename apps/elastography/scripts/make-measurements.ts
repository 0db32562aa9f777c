// Writes the measurements of the bundled cases: npx tsx apps/elastography/scripts/make-measurements.ts
import { writeFileSync } from "node:fs";
import { simulateMeasurements, withNoise } from "@fissura/inverse";
import { buildSolidModel } from "@fissura/workflow";
import { knownField } from "../src/known";

/** No mesh of an inversion shares its lines with this one. */
const CELLS = 61;
const PIXELS = 64;

const { model } = buildSolidModel(
  {
    model: "plane-strain",
    mesh: { rectangle: { size: [1, 1], cells: [CELLS, CELLS], element: "tri6", pattern: "crossed" } },
    materials: [{ young: 2.96, poisson: 0.48 }],
    supports: [
      { on: "bottom", x: 0, y: 0 },
      { on: "top", x: 0, y: -0.05 },
    ],
    loads: [],
    monitors: {},
  },
  { readFile: () => new Uint8Array(0), warn: () => {} },
);
const discs = knownField([
  { shearModulus: 1 },
  { shearModulus: 5, circle: { center: [0.35, 0.6], radius: 0.15 } },
  { shearModulus: 3, circle: { center: [0.7, 0.3], radius: 0.1 } },
]);
const points = Array.from({ length: PIXELS ** 2 }, (_, k) =>
  [k % PIXELS, Math.floor(k / PIXELS)].map((index) => Number(((index + 0.5) / PIXELS).toFixed(4))),
);
const clean = simulateMeasurements(model, discs, Float64Array.from(points.flat()));
const noisy = withNoise(clean, 0.01);
// The noisy scan has a shadow without any echo.
const inShadow = ([x, y]: number[]): boolean => Math.hypot(x - 0.8, y - 0.75) < 0.07;
const rows = points.map((point, k) =>
  [...point, clean.values[k].toFixed(7), inShadow(point) ? "" : noisy.values[k].toFixed(5)].join(),
);
writeFileSync("apps/elastography/cases/arnold-2010/two-lumps.csv", `x,y,uy,noisy\n${rows.join("\n")}\n`);
console.log(
  "Standard deviation of the noise:",
  0.01 * Math.sqrt(clean.values.reduce((sum, value) => sum + value ** 2, 0) / points.length),
);
