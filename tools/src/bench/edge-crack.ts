import type { Summary } from "@fissura/workflow";
import { cost, type Measurement, measure, PYTHON, peer, type Row, runCase, sideBySide } from "./measure";

function race(columns: number, rows: number, steps: number): Measurement[] {
  const settings = [
    `mesh.rectangle.cells=[${columns}, ${rows}]`,
    `growth.steps=${steps}`,
    "output.every=25",
    "expect=[]",
  ];
  return sideBySide([
    () => runCase("crack-growth/wilson-1969/edge-crack-shear", settings),
    () => measure([PYTHON, peer("getfem_edge_crack.py"), ...[columns, rows, 1, steps].map(String)]),
  ]);
}

export function oneSolve(): Row[] {
  const [ours, theirs] = race(199, 455, 0);
  const summary: Summary = JSON.parse(ours.stdout);
  const KI = summary.steps[0].fronts[0].points[0].KI;
  const theirKI: number = JSON.parse(theirs.stdout).first.KI;
  const ratio = theirs.seconds / ours.seconds;
  return [
    {
      work: "Edge crack, 199 × 455 tri3, one solve",
      ours: `${cost(ours)}, KI ${KI.toFixed(3)}`,
      peer: `GetFEM: ${cost(theirs)}, KI ${theirKI.toFixed(3)}`,
      outcome: `${ratio.toFixed(1)} times as fast`,
      target: "3 times, under 1 GB",
      met: ratio >= 3 && ours.megabytes < 1000 && Math.abs(KI / 34.04 - 1) < 0.003,
    },
  ];
}

export function growth(): Row[] {
  const [ours, theirs] = race(99, 225, 25);
  const summary: Summary = JSON.parse(ours.stdout);
  const tip = summary.steps[25].fronts[0].points[0].at;
  const theirTip: number[] = JSON.parse(theirs.stdout).last.tip;
  const shown = (point: readonly number[]): string => `tip (${point.map((value) => value.toFixed(3)).join(", ")})`;
  const ratio = theirs.seconds / ours.seconds;
  return [
    {
      work: "Edge crack, 99 × 225 tri3, 25 growth steps",
      ours: `${cost(ours)}, ${shown(tip)}`,
      peer: `GetFEM: ${cost(theirs)}, ${shown(theirTip)}`,
      outcome: `${ratio.toFixed(1)} times as fast`,
      target: "10 times",
      met: ratio >= 10 && Math.hypot(tip[0] - theirTip[0], tip[1] - theirTip[1]) < 0.05,
    },
  ];
}
