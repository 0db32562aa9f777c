import type { SolidModel } from "@fissura/fe-core";
import {
  type InversionOptions,
  type InversionRound,
  type InversionState,
  invertModuli,
  type Measurements,
} from "@fissura/inverse";
import type { Outcome, SavedState, Step } from "@fissura/workflow";
import { frameOf } from "./report";
import { warningsOf } from "./warnings";

/** A fit is one piece of work, so a run that stopped within it does it again, and skips the steps that it has `shown`. */
type Saved = {
  readonly state?: InversionState;
  readonly iterations: number;
  readonly shown: number;
  readonly results?: Readonly<Record<string, number>>;
};

/** Every so many iterations are a step. */
const STRIDE = 5;

/** The steps of an inversion. The last of each mesh has the map. */
export function* inversionSteps(
  model: SolidModel,
  measurements: Measurements,
  options: InversionOptions,
  figures: (round: InversionRound) => Record<string, number>,
  resumed?: SavedState,
): Generator<Step, Outcome> {
  let saved = (resumed as Saved | undefined) ?? { iterations: 0, shown: 0 };
  const { rounds = 0 } = options;
  const stream = invertModuli(model, measurements, options, saved.state);
  for (let next = stream.next(); ; next = stream.next()) {
    if (next.done) return { reason: next.value, results: saved.results };
    const round = next.value;
    const { moduli, misfits, state, unknowns } = round;
    const last = misfits.length - 1;
    const results = { ...figures(round), misfit: misfits[last], scatter: round.scatter.deviation };
    const before = saved;
    saved = { state, iterations: before.iterations + last, shown: 0, results };
    const after = saved;
    const shown = [...misfits.keys()].filter((iteration) => iteration % STRIDE === 0 || iteration === last);
    const isLast = state.ending !== undefined;
    for (const [index, iteration] of shown.entries()) {
      if (index < before.shown) continue;
      const ends = iteration === last;
      const monitors = {
        cells: moduli.length,
        unknowns,
        round: state.marks.length,
        iteration: before.iterations + iteration,
        misfit: misfits[iteration],
      };
      yield {
        record: {
          loadFactor: 1,
          cycles: 0,
          monitors: { ...monitors, ...(ends && results) },
          energy: { external: 0, stored: 0, dissipated: 0 },
          fronts: [],
          ...(before.iterations + iteration > 0 && { replaces: "last" }),
        },
        unknowns,
        progress: ends && isLast ? 1 : (state.marks.length + (index + 1) / shown.length) / (rounds + 1),
        warnings: ends ? warningsOf(round, options) : [],
        frame: ends ? () => frameOf(round) : undefined,
        save: (): Saved => (ends ? after : { ...before, shown: index + 1 }),
      };
    }
  }
}
