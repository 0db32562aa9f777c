import type { Summary } from "@fissura/workflow";
import { cost, type Row, runCase, sideBySide } from "./measure";

export function lPanel(analysis: string): Row[] {
  const [ours] = sideBySide([() => runCase(`${analysis}/winkler-2001/l-panel`)]);
  const { steps, unknowns }: Summary = JSON.parse(ours.stdout);
  const forces = steps.map((step) => step.monitors.force);
  const drop = 1 - forces[forces.length - 1] / Math.max(...forces);
  return [
    {
      work: `L-panel as ${analysis}, 10,000 tri3, to 90% load drop`,
      ours: cost(ours),
      peer: "",
      outcome: `${steps.length} steps, ${unknowns.toLocaleString("en")} unknowns`,
      target: "30 s, 500 MB",
      met: ours.seconds < 30 && ours.megabytes < 500 && drop >= 0.9,
    },
  ];
}
