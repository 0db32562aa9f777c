import { formatNumber } from "@fissura/errors";
import type { StepRecord } from "../analysis";
import type { PreparedCase } from "../case/prepare-case";
import { type Chart, chartsOf } from "./charts";
import { type Headline, headlinesOf } from "./headlines";
import type { Summary } from "./summary";

type Polyline = readonly (readonly number[])[];

/** All of a report but its pictures, as plain data for a viewer. */
export interface ReportContent
  extends Pick<Summary, "status" | "reason" | "fix" | "warnings" | "checks" | "table" | "drawings"> {
  readonly title: string;
  readonly subtitle: string;
  readonly description?: string;
  readonly headlines: readonly Headline[];
  readonly charts: readonly Chart[];
  readonly frames: readonly {
    readonly step: number;
    readonly packed: Uint8Array;
    readonly caption: string;
    readonly fronts: readonly Polyline[];
  }[];
  readonly paths?: readonly Polyline[];
}

function captionOf({ loadFactor, time, cycles, fronts }: StepRecord, loadVaries: boolean): string {
  const extension = Math.max(0, ...fronts.map((front) => front.extension));
  const parts = [
    time !== undefined && `time ${formatNumber(time)}`,
    loadVaries && `load factor ${formatNumber(loadFactor)}`,
    extension > 0 && `extension ${formatNumber(extension)}`,
    cycles > 0 && `${formatNumber(cycles)} cycles`,
  ];
  return parts.filter(Boolean).join(" · ");
}

/** Such as "400 cells", "882 unknowns" and "steps 0 to 25". */
export function sizeOf({ analysis }: PreparedCase, { unknowns, steps }: Summary): string[] {
  const body = analysis.grid ?? analysis.body;
  return [
    body ? `${body.cellCount} cells` : "",
    unknowns > 0 ? `${unknowns} unknowns` : "",
    steps.length > 1 ? `steps 0 to ${steps.length - 1}` : "",
  ].filter(Boolean);
}

export function reportContent(
  summary: Summary,
  prepared: PreparedCase,
  frames: readonly { readonly step: number; readonly packed: Uint8Array }[],
): ReportContent {
  const { parsed, source } = prepared;
  const { steps, cracks, status, reason, fix, warnings, checks } = summary;
  // A load that is there from the first instant does not vary.
  const loaded = steps.filter(({ time }) => time !== 0);
  const loadVaries = loaded.some(({ loadFactor }) => loadFactor !== loaded[0].loadFactor);
  return {
    status,
    reason,
    fix,
    warnings,
    checks,
    table: summary.table,
    drawings: summary.drawings,
    title: parsed.title ?? source.fileName.replace(/^.*[\\/]|\.[^.\\/]*$/g, ""),
    subtitle: [parsed.analysis, source.data.model, ...sizeOf(prepared, summary)].filter(Boolean).join(" · "),
    description: parsed.standIn ? `${parsed.description ?? ""} Stand-in: ${parsed.standIn}`.trim() : parsed.description,
    headlines: headlinesOf(summary),
    charts: chartsOf(summary, prepared),
    frames: frames.map(({ step, packed }) => ({
      step,
      packed,
      caption: captionOf(steps[step], loadVaries),
      fronts: steps[step].fronts.map(({ points }) => points.map(({ at }) => at)),
    })),
    paths: cracks?.map(({ polyline }) => polyline),
  };
}
