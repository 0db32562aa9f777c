import { runInNewContext } from "node:vm";

/**
 * Runs a synchronous task, and returns false if Ctrl-C cut it short. A signal handler would have to wait for the end of
 * the step, which may be minutes away; a script that breaks on the signal stops at once.
 */
export function untilInterrupted(task: () => void): boolean {
  try {
    runInNewContext("task()", { task }, { breakOnSigint: true, displayErrors: false });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") return false;
    throw error;
  }
}
