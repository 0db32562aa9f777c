import { cyclesOver, cyclesThroughLigament, type ParisLaw } from "./paris";

/** The fastest tip at a share of one step: how far it has gone, and its K, unless it has ended. */
export interface Station {
  readonly share: number;
  readonly length: number;
  readonly K?: number;
}

/** A stretch is halved while K changes over it by more than this factor, and it holds more than this share of the life. */
const STEADY = 1.12;
const NEGLIGIBLE = 0.003;
const SHORTEST_SHARE = 2 ** -8;

/**
 * The cycles of one step. Where K changes much over it, `probe` solves for places within the step,
 * so that the life does not depend on the increment.
 * @param before the cycles up to the step
 */
export function stepCycles(
  law: ParisLaw,
  start: Station,
  end: Station,
  before: number,
  probe: (share: number) => Station,
): number {
  if (start.K === undefined) return 0;
  const length = end.length - start.length;
  // A tip that has closed would take for ever.
  const after = end.K === undefined ? undefined : Math.max(end.K, start.K / 20);
  const estimate =
    after === undefined ? cyclesThroughLigament(law, length, start.K) : cyclesOver(law, length, start.K, after);
  const steady = after !== undefined && Math.abs(Math.log(after / start.K)) <= Math.log(STEADY);
  if (steady || estimate <= NEGLIGIBLE * before || end.share - start.share <= SHORTEST_SHARE) return estimate;
  const found = probe((start.share + end.share) / 2);
  const middle = found.K === undefined ? found : { ...found, K: Math.max(found.K, start.K / 20) };
  const first = stepCycles(law, start, middle, before, probe);
  return first + stepCycles(law, middle, end, before + first, probe);
}
