import { nodePosition, nodesOfFacet } from "@fissura/mesh";
import type { PreparedCase } from "../case/prepare-case";
import { type Chart, chartsOf, type Series } from "./charts";
import { peakOf } from "./figures";
import type { ReportContent } from "./report-content";
import type { Summary } from "./summary";

type Polyline = readonly (readonly number[])[];
type Row = Record<string, string | number | undefined>;

/** One run of a comparison. */
export interface Contender {
  readonly analysis: string;
  /** 0 on the case's own mesh, and one more for each finer one. */
  readonly level: number;
  readonly status: string;
  readonly reason: string;
  readonly summary?: Summary;
  readonly seconds: number;
  /** To its own report. */
  readonly link?: string;
}

export interface Comparison {
  readonly rows: readonly Row[];
  readonly report: Omit<ReportContent, "frames" | "headlines"> & {
    readonly table: { title: string; headings: string[]; rows: { cells: Row[string][]; link?: string }[] };
    readonly drawing: { outline: Polyline[]; layers: { label: string; lines: readonly Polyline[] }[] };
  };
}

/** The first chart of a run that shows a monitor: the measured pair if the case has one, or else force against displacement. */
function loadChart(summary: Summary | undefined, { parsed, measured }: PreparedCase): Chart | undefined {
  return summary && chartsOf(summary, { parsed, measured }).find(({ series }) => series.at(-1)?.label === "computed");
}

/** Sets runs of one specimen side by side. `prepared` is the case under any of their analyses. */
export function comparisonOf(contenders: readonly Contender[], prepared: PreparedCase): Comparison {
  const names = [...new Set(contenders.map(({ analysis }) => analysis))];
  const refined = contenders.some(({ level }) => level > 0);
  const runs = names
    .flatMap((name) => contenders.filter(({ analysis }) => analysis === name))
    .map((run) => {
      const chart = loadChart(run.summary, prepared);
      const curve = chart?.series.at(-1);
      const last = run.summary?.steps.at(-1);
      const peak = last && peakOf(curve?.y ?? run.summary?.steps.map(({ loadFactor }) => loadFactor) ?? []);
      const label = refined ? `${run.analysis}, mesh ${run.level + 1}` : run.analysis;
      return {
        ...run,
        chart,
        curve,
        label,
        peak,
        dissipated: last?.energy.dissipated,
        unknowns: run.summary?.unknowns,
      };
    });
  const ofMethod = (name: string): typeof runs =>
    runs.filter(({ analysis, peak }) => analysis === name && peak !== undefined);
  const finest = names.flatMap(
    (name) => ofMethod(name).findLast(({ status }) => status === "completed") ?? ofMethod(name).at(-1) ?? [],
  );
  const pattern = runs.find(({ chart }) => chart)?.chart;
  const measured = pattern?.series.filter((series) => series.measured) ?? [];
  const overlay = (title: string, shown: typeof runs): Chart[] => {
    const curves = shown.flatMap(({ curve, label }): Series[] => (curve ? [{ label, x: curve.x, y: curve.y }] : []));
    return pattern ? [{ ...pattern, title, series: [...measured, ...curves] }] : [];
  };
  const convergence = (yLabel: string, key: "peak" | "dissipated"): Chart => ({
    title: `${yLabel} as the mesh is refined`,
    xLabel: "Unknowns",
    yLabel,
    series: names.map((label) => ({
      label,
      x: ofMethod(label).map((run) => run.unknowns ?? 0),
      y: ofMethod(label).map((run) => run[key] ?? 0),
    })),
  });
  const rows = runs.map(({ analysis, level, status, peak, dissipated, unknowns, seconds, reason }, index): Row => {
    const before = level > 0 ? runs[index - 1]?.peak : undefined;
    const change = peak && before && Number((100 * (peak / before - 1)).toFixed(2));
    const mesh = refined && { mesh: level + 1, "change of peak, %": change };
    return {
      analysis,
      status,
      "peak load": peak,
      "dissipated energy": dissipated,
      unknowns,
      seconds: Number(seconds.toFixed(1)),
      ...mesh,
      reason,
    };
  });
  const headings = Object.keys(rows[0]).filter((name) => name !== "reason");
  const unfinished = runs.filter(({ status }) => status !== "completed");
  const {
    parsed,
    source,
    analysis: { body },
  } = prepared;
  const outline =
    body?.dimension === 2
      ? Array.from(body.boundaryFacets, (facet) =>
          nodesOfFacet(body, facet)
            .slice(0, 2)
            .map((node) => nodePosition(body, node)),
        )
      : [];
  return {
    rows,
    report: {
      title: parsed.title ?? source.fileName,
      subtitle: `comparison · ${names.join(" · ")}`,
      description: parsed.description,
      status: unfinished.length > 0 ? "stopped" : "completed",
      reason: `${runs.length - unfinished.length} of ${runs.length} runs came to their end.`,
      warnings: runs.flatMap(({ label, status, reason, summary }) =>
        [...(status === "completed" ? [] : [reason]), ...(summary?.warnings ?? [])].map((text) => `${label}: ${text}`),
      ),
      table: {
        title: "Methods",
        headings,
        rows: [
          ...rows.map((row, index) => ({ cells: headings.map((name) => row[name]), link: runs[index].link })),
          ...measured.map(({ label, y }) => ({
            cells: headings.map(
              (name) => ({ analysis: label.split(":")[0], status: "reference", "peak load": peakOf(y) })[name],
            ),
          })),
        ],
      },
      charts: [
        ...overlay(pattern?.title ?? "", finest),
        ...(refined
          ? [
              convergence("Peak load", "peak"),
              convergence("Dissipated energy", "dissipated"),
              ...names.flatMap((name) => overlay(name, ofMethod(name))),
            ]
          : []),
      ],
      drawing: {
        outline,
        layers: finest.map(({ label, summary }) => ({
          label,
          lines: summary?.cracks?.map(({ polyline }) => polyline) ?? [],
        })),
      },
    },
  };
}
