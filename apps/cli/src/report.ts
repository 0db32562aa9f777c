import { FramePacker, renderReport } from "@fissura/viewer";
import { type Output, type ResultStore, reportContent } from "@fissura/workflow";
import { version } from "../package.json";
import type { OpenCase } from "./files/open-case";

/** Joins a run to the viewer, which knows nothing of cases. */
export function outputOf(opened: OpenCase, store: ResultStore): Output {
  const { body } = opened.analysis;
  const packer = body && new FramePacker(body);
  return {
    store,
    version,
    pack: (frame) => packer?.packFrame(frame) ?? new Uint8Array(0),
    report: (summary, frames) =>
      renderReport({ ...reportContent(summary, opened, frames), body: packer?.packBody(), caseText: opened.text }),
  };
}
