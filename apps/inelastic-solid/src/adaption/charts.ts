import { type Body, cellShape } from "@fissura/mesh";
import { limitPotential } from "@fissura/mesh-adapt";
import type { Chart, Summary } from "@fissura/workflow";
import type { InelasticSolidCase } from "../schema";
import type { AdaptionEntry } from "./schema";

type Row = Readonly<Record<string, number>> & {
  readonly step: number;
  readonly unknowns: number;
  readonly potential: number;
};

/** The energy error of each method in the last load step, the course of the potential, and the monitors. */
export function adaptionCharts(
  summary: Summary,
  { monitors }: InelasticSolidCase,
  adaption: AdaptionEntry,
  body: Body,
): Chart[] {
  const rows = summary.steps.map(
    ({ monitors: values, loadFactor }, step) => ({ ...values, loadFactor, step }) as unknown as Row,
  );
  const runs = [...(adaption.compare ?? []), adaption.method]
    .map((label, run) => ({ label, all: rows.filter((row) => row.loadStep > 0 && (row.run ?? 0) === run) }))
    .filter(({ all }) => all.length > 0)
    .map((run) => ({ ...run, last: run.all.filter((row) => row.loadStep === run.all.at(-1)?.loadStep) }));
  if (runs.length === 0) return [];
  const series = (
    label: string,
    points: readonly Row[],
    x: (row: Row) => number,
    y: (row: Row) => number,
  ): Chart["series"][number] => ({
    label,
    x: points.map(x),
    y: points.map(y),
    steps: points.map(({ step }) => step),
  });
  const { type, linear } = cellShape(body, 0);
  const finals = runs.flatMap(({ last }) => {
    const limit = limitPotential(last, body.dimension, type === linear ? 1 : 2);
    return limit === undefined ? [] : { limit, potential: last[last.length - 1].potential };
  });
  const [best] = finals.sort((a, b) => a.potential - b.potential);
  const exact = adaption.exactPotential ?? best?.limit ?? Number.POSITIVE_INFINITY;
  const errors = runs.map(({ label, last }) =>
    series(
      label,
      last.filter(({ potential }) => potential > exact),
      ({ unknowns }) => Math.log10(unknowns),
      ({ potential }) => Math.log10(potential - exact),
    ),
  );
  const settled = runs.map(({ label, all }) => ({
    label,
    points: [rows[0], ...all.filter((row, index) => all[index + 1]?.loadStep !== row.loadStep)],
  }));
  const moved = Object.keys(monitors).find((name) => monitors[name].reaction === undefined);
  const ofMonitor = (name: string): Chart => {
    const stepped = settled[0].points.length > 2;
    const x = !stepped ? "unknowns" : moved && monitors[name].reaction !== undefined ? moved : "loadStep";
    const xLabel = x === "loadStep" ? "load step" : x;
    return {
      title: `${name} against ${xLabel}`,
      xLabel,
      yLabel: name,
      series: settled.map(({ label, points }, run) =>
        series(
          label,
          stepped ? points : runs[run].last,
          (row) => row[x],
          (row) => row[name],
        ),
      ),
    };
  };
  return [
    {
      title: `Energy error against unknowns${adaption.exactPotential === undefined ? ", from the extrapolated limit" : ""}`,
      xLabel: "log₁₀ unknowns",
      yLabel: "log₁₀ energy error",
      series: errors,
    },
    {
      title: "Potential in the last load step",
      xLabel: "Round",
      yLabel: "Potential",
      series: runs.map(({ label, last }) =>
        series(
          label,
          last,
          (row) => row.round,
          (row) => row.potential,
        ),
      ),
    },
    ...Object.keys(monitors).map(ofMonitor),
  ];
}
