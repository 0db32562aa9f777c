import { formatNumber } from "@fissura/errors";
import { countInclusions, type InclusionInversion, type InclusionState, shapeErrorAgainst } from "@fissura/inverse";
import { type Region, sampleField } from "@fissura/levelset";
import type { Body } from "@fissura/mesh";
import type { Outcome, SavedState, Step } from "@fissura/workflow";
import { drawingOf, figuresOf, frameOf } from "./report";
import type { InclusionCase } from "./schema";

/** `mark` is the state at the start of the window in which convergence is judged. */
type Saved = { readonly state: InclusionState; readonly mark: InclusionState; readonly change: number };

/** The iterations in a step, and in a window. */
const [STRIDE, WINDOW] = [25, 100];
/** A relative misfit above this is pointed out. */
const POOR = 0.25;
const SCALED = /^(inclusion|matrix)(Young|Coefficient)$/;

export function* inclusionSteps(
  inversion: InclusionInversion,
  body: Body,
  { mostIterations, tolerance }: InclusionCase["inversion"],
  known?: Region,
  resumed?: SavedState,
): Generator<Step, Outcome> {
  const { start, onlyRatios } = inversion;
  const shapeError = known && shapeErrorAgainst(body, known);
  const isOver = ({ state, change }: Saved): boolean => change < tolerance || state.iteration >= mostIterations;
  const stepOf = (saved: Saved): Step => {
    const { levels, iteration } = saved.state;
    const estimate = inversion.estimate(saved.state);
    const figures = Object.entries(figuresOf(estimate)).filter(([name]) => !(onlyRatios && SCALED.test(name)));
    const monitors = {
      ...Object.fromEntries(figures),
      inclusions: countInclusions(body, levels),
      ...(shapeError && { shapeError: shapeError(levels) }),
      iteration,
    };
    const lately = Number.isFinite(saved.change)
      ? `: ${WINDOW} iterations changed it by ${formatNumber(100 * saved.change, 2)}%`
      : "";
    const unsettled = `The inversion has not settled${lately}. Raise "mostIterations", or "perimeter" if the outline is ragged.`;
    const poor = `The misfit is still ${formatNumber(100 * estimate.misfit, 2)}%. Unless that is noise, check that the supports are those of the test, and the sign and units of the data.`;
    return {
      record: { loadFactor: 1, cycles: 0, monitors, energy: { external: 0, stored: 0, dissipated: 0 }, fronts: [] },
      unknowns: estimate.field.length,
      progress: isOver(saved) ? 1 : iteration / mostIterations,
      warnings: isOver(saved)
        ? [saved.change >= tolerance && unsettled, estimate.misfit > POOR && poor].filter((text) => text !== false)
        : [],
      frame: () => frameOf(levels, estimate),
      illustrate: () =>
        drawingOf(body, { found: levels, known: known && sampleField(body, known), start: start.levels }),
      save: () => saved,
    };
  };
  let saved = (resumed as Saved | undefined) ?? { state: start, mark: start, change: Number.POSITIVE_INFINITY };
  if (!resumed) yield stepOf(saved);
  while (!isOver(saved)) {
    const state = inversion.iterate(saved.state);
    const closes = state.iteration % WINDOW === 0;
    saved = closes ? { state, mark: state, change: inversion.change(saved.mark, state) } : { ...saved, state };
    if (state.iteration % STRIDE === 0 || isOver(saved)) yield stepOf(saved);
  }
  const ending = saved.change < tolerance ? "settled" : "reached its limit";
  return {
    reason: `The inversion ${ending} after ${saved.state.iteration} iterations.`,
    results: stepOf(saved).record.monitors,
  };
}
