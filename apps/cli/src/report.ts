import { parse } from "node:path";
import { formatNumber } from "@fissura/errors";
import { FramePacker, renderReport } from "@fissura/viewer";
import { chartsOf, headlinesOf, type Output, type ResultStore, type StepRecord, type Summary } from "@fissura/workflow";
import { version } from "../package.json";
import type { OpenCase } from "./files/open-case";

function captionOf({ loadFactor, cycles, fronts }: StepRecord, loadVaries: boolean): string {
  const extension = Math.max(0, ...fronts.map((front) => front.extension));
  const parts = [
    loadVaries && `load factor ${formatNumber(loadFactor)}`,
    extension > 0 && `extension ${formatNumber(extension)}`,
    cycles > 0 && `${formatNumber(cycles)} cycles`,
  ];
  return parts.filter(Boolean).join(" · ");
}

/** Such as "400 cells", "882 unknowns" and "steps 0 to 25". */
export function sizeOf({ analysis: { body } }: OpenCase, { unknowns, steps }: Summary): string[] {
  return [
    body ? `${body.cellCount} cells` : "",
    unknowns > 0 ? `${unknowns} unknowns` : "",
    steps.length > 1 ? `steps 0 to ${steps.length - 1}` : "",
  ].filter(Boolean);
}

/** Joins a run to the viewer, which knows nothing of cases. */
export function outputOf(opened: OpenCase, store: ResultStore): Output {
  const { analysis, parsed, source, text } = opened;
  const packer = analysis.body && new FramePacker(analysis.body);
  return {
    store,
    version,
    pack: (frame) => packer?.packFrame(frame) ?? new Uint8Array(0),
    report(summary, frames) {
      const { steps, cracks } = summary;
      const loadVaries = steps.some(({ loadFactor }) => loadFactor !== steps[0].loadFactor);
      const facts = [parsed.analysis, source.data.model, ...sizeOf(opened, summary)];
      return renderReport({
        ...summary,
        title: parsed.title ?? parse(source.fileName).name,
        subtitle: facts.filter(Boolean).join(" · "),
        description: parsed.description,
        headlines: headlinesOf(summary),
        charts: chartsOf(summary, opened),
        body: packer?.packBody(),
        frames: frames.map(({ step, packed }) => ({
          step,
          packed,
          caption: captionOf(steps[step], loadVaries),
          fronts: steps[step].fronts.map(({ points }) => points.map(({ at }) => at)),
        })),
        paths: cracks?.map(({ polyline }) => polyline),
        caseText: text,
      });
    },
  };
}
