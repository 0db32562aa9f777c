import type { Summary } from "@fissura/workflow";
import { cost, type Row, runCase } from "./measure";

/** The Brazilian disc of Csati (2019) with 200 grains, until it has lost half of its peak load. */
export function grainCracking(): Row[] {
  const run = runCase("grain-cracking/csati-2019/small-disc", ["grains.voronoi.count=200", "grid.cells=[100,100]"]);
  const { steps, unknowns, results }: Summary = JSON.parse(run.stdout);
  const left = steps[steps.length - 1].loadFactor / (results?.peakLoadFactor ?? 0);
  return [
    {
      work: "Brazilian disc of 200 grains, 100 × 100 grid, past the peak",
      ours: cost(run),
      peer: "",
      outcome: `${steps.length} steps, ${unknowns.toLocaleString("en")} unknowns, to ${Math.round(100 * left)}% of the peak`,
      target: "3 minutes, 1.5 GB",
      met: left < 0.5 && run.seconds < 180 && run.megabytes < 1500,
    },
  ];
}
