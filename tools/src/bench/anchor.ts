import type { Summary } from "@fissura/workflow";
import { cost, type Row, runCase } from "./measure";

/** The pull-out of Mosler and Bruhns (2004) on both meshes, until the load has passed its peak. */
export function anchor(): Row[] {
  const [coarse, fine] = ["coarse", "fine"].map((mesh) => {
    const run = runCase(`embedded-crack/mosler-bruhns-2004/anchor-${mesh}`);
    const { steps, unknowns }: Summary = JSON.parse(run.stdout);
    const forces = steps.map((step) => step.monitors.force);
    const peak = Math.max(...forces);
    return { ...run, unknowns, peak, drop: 1 - forces[forces.length - 1] / peak };
  });
  const apart = Math.abs(coarse.peak / fine.peak - 1);
  return [
    {
      work: `Anchor pull-out in hex8, ${fine.unknowns.toLocaleString("en")} unknowns, to 10% load drop`,
      ours: cost(fine),
      peer: "",
      outcome: `Peak ${(4 * fine.peak).toFixed(0)} kN; the coarse mesh is ${(100 * apart).toFixed(1)}% from it`,
      target: "5 min; 10%",
      met: fine.seconds < 300 && fine.drop >= 0.1 && apart < 0.1,
    },
  ];
}
