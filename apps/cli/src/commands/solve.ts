import type { Run, Summary } from "@fissura/workflow";
import { untilInterrupted } from "../terminal/interrupt";
import { ProgressBar } from "../terminal/progress";

/** Takes a run to its end, or to Ctrl-C, under a progress bar. Its steps are kept even if it throws. */
export function solve(run: Run): { summary: Summary; interrupted: boolean } {
  const bar = new ProgressBar();
  let index = run.resumedSteps ?? 0;
  let interrupted: boolean;
  try {
    interrupted = !untilInterrupted(() => {
      for (const { progress } of run.steps()) bar.update(index++, progress);
    });
  } catch (error) {
    run.finish();
    throw error;
  } finally {
    bar.clear();
  }
  return { summary: run.finish(), interrupted };
}
