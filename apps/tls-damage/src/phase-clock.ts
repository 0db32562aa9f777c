import type { PhaseRunner } from "@fissura/tls";

const NAMES = {
  cutting: "cuttingSeconds",
  equilibrium: "equilibriumSeconds",
  nucleation: "nucleationSeconds",
  "non-local": "nonLocalSeconds",
} as const;

/** Adds up the time of each phase, waiting for other ranks included. */
export function phaseClock(inner: PhaseRunner = (_, work) => work()): {
  run: PhaseRunner;
  seconds: Record<string, number>;
} {
  const seconds = Object.fromEntries(Object.values(NAMES).map((name) => [name, 0]));
  const run: PhaseRunner = (phase, work) => {
    const started = performance.now();
    const result = inner(phase, work);
    seconds[NAMES[phase]] += (performance.now() - started) / 1000;
    return result;
  };
  return { run, seconds };
}
