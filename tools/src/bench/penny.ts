import type { Summary } from "@fissura/workflow";
import { cost, type Row, runCase, sideBySide } from "./measure";

export function penny(): Row[] {
  const [ours] = sideBySide([() => runCase("crack-growth/sneddon-1946/penny-crack")]);
  const { steps, unknowns }: Summary = JSON.parse(ours.stdout);
  const error = Math.max(...steps[0].fronts[0].points.map(({ KI }) => Math.abs(KI / 0.35682 - 1)));
  return [
    {
      work: `Penny crack, ${unknowns.toLocaleString("en")} unknowns`,
      ours: cost(ours),
      peer: "",
      outcome: `KI within ${(100 * error).toFixed(1)}%`,
      target: "20 s, 2 GB",
      met: ours.seconds < 20 && ours.megabytes < 2000 && error < 0.02,
    },
  ];
}
