import { join } from "node:path";
import type { Summary } from "@fissura/workflow";
import { ROOT } from "../workspace";
import { cost, measure, type Row, runCase, sideBySide } from "./measure";

export function penny(): Row[] {
  const [ours] = sideBySide([() => runCase("crack-growth/sneddon-1946/penny-crack")]);
  const { steps, unknowns }: Summary = JSON.parse(ours.stdout);
  const error = Math.max(...steps[0].fronts[0].points.map(({ KI }) => Math.abs(KI / 0.35682 - 1)));
  const { update, step }: { update: number; step: number } = JSON.parse(
    measure([process.execPath, join(ROOT, "tools/src/bench/growth-step.js")]).stdout,
  );
  return [
    {
      work: `Penny crack, ${unknowns.toLocaleString("en")} unknowns`,
      ours: cost(ours),
      peer: "",
      outcome: `KI within ${(100 * error).toFixed(1)}%`,
      target: "20 s, 2 GB",
      met: ours.seconds < 20 && ours.megabytes < 2000 && error < 0.02,
    },
    {
      work: "Level-set update in a growth step of that crack",
      ours: `${update.toFixed(2)} s of ${step.toFixed(2)} s`,
      peer: "",
      outcome: `${((100 * update) / step).toFixed(1)}%`,
      target: "under 10%",
      met: update < 0.1 * step,
    },
  ];
}
