import { FramePacker, type Report, renderReport } from "@fissura/viewer";
import {
  CHECKPOINT_FILE,
  type ResultStore,
  Run,
  readCase,
  reportContent,
  type StepRecord,
  type Summary,
} from "@fissura/workflow";
import type { News, Work } from "../messages";
import { openWork } from "./open-work";

type Frames = readonly { readonly step: number; readonly packed: Uint8Array }[];

/** In milliseconds: between looks at the messages, and at least between reports. */
const [BREATH, LEAST_GAP] = [40, 400];
const CANCELLED = { reason: "The run was cancelled.", fix: undefined };

let cancelled = false;

export async function cancel(): Promise<void> {
  cancelled = true;
}

/** Tells the page of each file, and of the report as it grows, so that it has them even if this worker is ended. */
export async function solve(work: Work, tell: (news: News) => void): Promise<void> {
  const prepared = await openWork(readCase(work.text, { fileName: work.name }), work);
  const packer = prepared.analysis.body && new FramePacker(prepared.analysis.body);
  const body = packer?.packBody();
  const steps: StepRecord[] = [];
  const frames: Frames[number][] = [];
  const sent = new WeakSet<Uint8Array>();
  const show = (summary: Summary, kept: Frames, running: boolean, progress: number): Report => {
    const content = {
      ...reportContent(summary, prepared, kept),
      ...((running || (cancelled && summary.status === "stopped")) && CANCELLED),
    };
    const fresh = content.frames.map((frame) =>
      sent.has(frame.packed) ? { ...frame, packed: new Uint8Array(0) } : frame,
    );
    for (const { packed } of kept) sent.add(packed);
    const report = { ...content, body, caseText: work.text };
    tell({ report: { ...report, frames: fresh }, running, progress });
    return report;
  };
  const store: ResultStore = {
    location: "the page",
    names: () => [],
    read: () => undefined,
    remove() {},
    write(file, content) {
      if (file !== CHECKPOINT_FILE) tell({ file, content: new Blob([content as BlobPart]) });
    },
  };
  const run = new Run(prepared, {
    store,
    pack(frame) {
      const packed = packer?.packFrame(frame) ?? new Uint8Array(0);
      frames.push({ step: steps.length, packed });
      return packed;
    },
    report: (summary, kept) => renderReport(show(summary, kept, false, 1)),
  });
  let [breath, due, unknowns] = [0, 0, 0];
  try {
    for (const step of run.steps()) {
      steps.push(structuredClone(step.record));
      unknowns = Math.max(unknowns, step.unknowns);
      if (performance.now() >= due) {
        const start = performance.now();
        const warnings = [...prepared.warnings];
        show(
          {
            fissura: 1,
            analysis: prepared.parsed.analysis,
            status: "stopped",
            ...CANCELLED,
            unknowns,
            warnings,
            steps,
          },
          frames,
          true,
          step.progress,
        );
        due = performance.now() + Math.max(LEAST_GAP, 10 * (performance.now() - start));
      }
      if (performance.now() < breath) continue;
      await new Promise((resolve) => setTimeout(resolve));
      breath = performance.now() + BREATH;
      if (cancelled) break;
    }
  } finally {
    run.finish();
  }
}
