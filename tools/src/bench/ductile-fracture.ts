import type { Summary } from "@fissura/workflow";
import { cost, type Row, runCase } from "./measure";

const [BAYS, STOREYS] = [62, 8];

/** What turns the bundled push-over into a frame of 1,000 members, with the same sections, its roof swayed by 7.5% of its height. */
function tallFrame(): string[] {
  const name = (line: number, storey: number): string => `n${line}_${storey}`;
  const places = Array.from({ length: (BAYS + 1) * (STOREYS + 1) }, (_, k) => [
    k % (BAYS + 1),
    Math.floor(k / (BAYS + 1)),
  ]);
  const members = places.flatMap(([line, storey]) => [
    ...(storey > 0 ? [{ from: name(line, storey - 1), to: name(line, storey), section: "column" }] : []),
    ...(storey > 0 && line > 0
      ? [{ from: name(line - 1, storey), to: name(line, storey), section: "beam", name: "floor" }]
      : []),
  ]);
  const [base, top] = [0, STOREYS].map((storey) => places.slice(0, BAYS + 1).map(([line]) => name(line, storey)));
  return Object.entries({
    nodes: Object.fromEntries(places.map(([line, storey]) => [name(line, storey), [3 * line, 2 * storey]])),
    members,
    divisions: 2,
    supports: [
      { on: base, x: 0, y: 0, rotation: 0 },
      { on: top, x: 1 },
    ],
    loads: [{ on: "floor", distributed: [0, -500], constant: true }],
    monitors: { force: { reaction: top, component: "x" } },
    loading: { to: [1.2], steps: 30 },
    expect: [],
  }).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
}

const peakOf = ({ steps }: Summary): number => Math.max(...steps.map(({ monitors }) => monitors.force));

/** The notched round bar of Bude (2015) by both ways of stepping, and the push-over of a large frame. */
export function ductileFracture(): Row[] {
  const bars = Object.entries({ implicit: "83,171 s", explicit: "3,709 s" }).map(([way, thesis]) => {
    const run = runCase(`embedded-crack/bude-2015/round-bar-${way}`);
    const summary: Summary = JSON.parse(run.stdout);
    return {
      work: `Notched round bar to failure, 1,000 quad4, ${way}`,
      ours: cost(run),
      peer: `${thesis} in the thesis, on its own mesh and machine`,
      outcome: `Peak of ${(peakOf(summary) / 1000).toFixed(1)} kN`,
      target: "180 s",
      met: summary.status === "completed" && run.seconds < 180,
    };
  });
  const run = runCase("beam-fracture/ibrahimbegovic-2023/push-over", tallFrame());
  const summary: Summary = JSON.parse(run.stdout);
  const { force, hinges } = summary.steps[summary.steps.length - 1].monitors;
  const frame = {
    work: `Push-over of a frame of 1,000 members, ${summary.unknowns.toLocaleString("en")} unknowns`,
    ours: cost(run),
    peer: "",
    outcome: `${hinges} hinges; ends at ${((100 * force) / peakOf(summary)).toFixed(0)}% of its peak`,
    target: "20 s",
    met: summary.status === "completed" && run.seconds < 20,
  };
  return [...bars, frame];
}
