import { FramePacker, renderReport } from "@fissura/viewer";
import { type Output, type ResultStore, reportContent } from "@fissura/workflow";
import type { OpenCase } from "./files/open-case";

/** Joins a run to the viewer, which knows nothing of cases. */
export function outputOf(opened: OpenCase, store: ResultStore): Output {
  const { body } = opened.analysis;
  const packer = body && new FramePacker(body);
  return {
    store,
    pack: (frame) => packer?.packFrame(frame) ?? new Uint8Array(0),
    report: (summary, frames) =>
      renderReport({ ...reportContent(summary, opened, frames), body: packer?.packBody(), caseText: opened.text }),
  };
}
