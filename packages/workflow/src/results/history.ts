import { csvFormatRow } from "d3-dsv";
import type { Front, FrontPoint, StepRecord } from "../analysis";
import { inertText } from "./figures";
import { frontHistories, monitorNames } from "./fronts";

type Column = readonly [heading: string, values: readonly (number | undefined)[]];

const FRONT_COLUMNS: Readonly<Record<string, (point: FrontPoint, front: Front) => number | undefined>> = {
  extension: (_, front) => front.extension,
  x: ({ at }) => at[0],
  y: ({ at }) => at[1],
  z: ({ at }) => at[2],
  KI: ({ KI }) => KI,
  KII: ({ KII }) => KII,
  KIII: ({ KIII, at }) => (at.length === 3 || KIII !== 0 ? KIII : undefined),
  G: ({ G }) => G,
  T: ({ T }) => T,
};

/** history.csv: one row for each step. A front's cells are empty in steps that do not have it. */
export function formatHistory(steps: readonly StepRecord[]): string {
  const column = (heading: string, read: (step: StepRecord, index: number) => number): Column => [
    heading,
    steps.map(read),
  ];
  const timed = steps[0]?.time !== undefined;
  const columns: Column[] = [
    column("step", (_, index) => index),
    column("loadFactor", (step) => step.loadFactor),
    ...(timed ? [column("time", (step) => step.time ?? 0)] : []),
    column("cycles", (step) => step.cycles),
    ...monitorNames(steps).map((name) =>
      column(
        ["step", "loadFactor", "cycles", timed && "time"].includes(name) ? `monitors.${name}` : name,
        (step) => step.monitors[name],
      ),
    ),
    ...(["external", "stored", "dissipated"] as const).map((kind) =>
      column(`energy.${kind}`, (step) => step.energy[kind]),
    ),
    ...(timed ? [column("energy.kinetic", (step) => step.energy.kinetic ?? 0)] : []),
  ];
  for (const { key, states } of frontHistories(steps)) {
    for (const [name, read] of Object.entries(FRONT_COLUMNS)) {
      const values: (number | undefined)[] = [];
      for (const { step, point, front } of states) values[step] = read(point, front);
      if (values.some((value) => value !== undefined)) columns.push([`${key}.${name}`, values]);
    }
  }
  const headings = columns.map(([heading]) => inertText(heading));
  const rows = steps.map((_, step) => columns.map(([, values]) => values[step] ?? "").join(","));
  return `${[csvFormatRow(headings), ...rows].join("\n")}\n`;
}
