import type { Summary } from "@fissura/workflow";
import { cost, type Row, runCase } from "./measure";

export function hydraulicFracture(): Row[] {
  const ours = runCase("damage-to-fracture/geertsma-1969/toughness-fracture");
  const { checks = [], unknowns }: Summary = JSON.parse(ours.stdout);
  const errors = checks.map(({ value, expected }) => `${(100 * ((value ?? 0) / expected - 1)).toFixed(1)}%`);
  return [
    {
      work: `KGD fracture, ${unknowns.toLocaleString("en")} unknowns`,
      ours: cost(ours),
      peer: "",
      outcome: `length ${errors[0]}, pressure ${errors[1]}`,
      target: "120 s, 1 GB",
      met: ours.seconds < 120 && ours.megabytes < 1024 && checks.every(({ passed }) => passed),
    },
  ];
}
