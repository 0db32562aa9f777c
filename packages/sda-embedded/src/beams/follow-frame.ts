import { formatNumber, refuse, SolverError } from "@fissura/errors";
import { followPath, type Loading, type PathPoint } from "@fissura/fe-core";
import { SingularMatrixError } from "@fissura/linalg";
import type { FrameModel } from "./frame-model";
import { FrameProblem, type FrameState } from "./frame-problem";

type Energies = { readonly external: number; readonly stored: number; readonly dissipated: number };

/** All that a run needs to go on from a step, as plain data. */
export type FrameCheckpoint = {
  readonly point: PathPoint;
  readonly state: FrameState;
  /** The energies when the load factor began to rise. */
  readonly settled: Energies;
  /** The most that it carried before its tangent first lost stability. */
  readonly limitLoad?: number;
  readonly overloaded: boolean;
};

export interface FrameStep {
  readonly checkpoint: FrameCheckpoint;
  /** Totals, with those of the constant loads and of the first spin. */
  readonly energy: Energies & { readonly kinetic: number };
  readonly reactions: Float64Array;
  readonly warnings: readonly string[];
  readonly progress: number;
}

/** @throws InputError if nothing loads a static frame, or it can move freely */
export function checkFrame(problem: FrameProblem): void {
  const { scaled, prescribed } = problem.actions;
  if (problem.model.dynamics) return;
  if (!scaled.some(Boolean) && !prescribed.some(Boolean))
    refuse(["loads"], "The load factor scales nothing.", 'Add a load that is not "constant", or move a support.');
  try {
    problem.evaluate(0);
    problem.factor(false);
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
    refuse(
      ["supports"],
      `The frame can move freely near ${problem.locate(error.unknown)}.`,
      "Support it against every translation and rotation.",
    );
  }
}

/** Applies the constant loads. */
function settle(problem: FrameProblem): Energies {
  let [external, stored, dissipated] = [0, 0, 0];
  if (!problem.actions.constant.some(Boolean)) return { external, stored, dissipated };
  problem.settling = true;
  let reached = 0;
  try {
    for (const { point } of followPath(problem, { to: [1], steps: 5 }))
      ({ external, stored, dissipated, loadFactor: reached } = point);
  } catch (error) {
    if (!(error instanceof SolverError)) throw error;
    throw new SolverError(
      `The frame fails under ${formatNumber(100 * reached, 3)}% of its constant loads.`,
      'Lower them, or remove "constant" to follow that failure.',
    );
  }
  problem.settling = false;
  return { external, stored, dissipated };
}

/** Past a limit point the load falls. Past a bifurcation it goes on rising, on a path that no real frame takes. */
function hasBuckled(problem: FrameProblem, { load, peakLoad }: PathPoint, limitLoad: number, ends: boolean): boolean {
  const rises = Math.abs(load) >= peakLoad && (ends || peakLoad > 1.01 * limitLoad);
  return rises && problem.save().hinges.length === 0 && !problem.isStable();
}

/**
 * Applies a frame's constant loads, then follows its loading and watches its stability (Ibrahimbegovic and others 2023,
 * sections 5.2 and 5.3). With `saved` it goes on from there. It returns why it ended.
 * @throws SolverError if the constant loads break the frame, or a step finds no equilibrium
 */
export function* followFrame(
  model: FrameModel,
  loading: Loading,
  saved?: FrameCheckpoint,
): Generator<FrameStep, string> {
  const problem = new FrameProblem(model, saved?.state);
  const settled = saved?.settled ?? settle(problem);
  let { limitLoad, overloaded = false } = saved ?? {};
  const path = followPath(problem, loading, saved?.point);
  let next = path.next();
  for (; !next.done; next = path.next()) {
    const { point, progress } = next.value;
    const [state, reactions, first] = [problem.save(), problem.reactions(), point.step === 0 && point.stored === 0];
    const warnings: string[] = [];
    const hinge = overloaded ? undefined : problem.overloadedHinge();
    overloaded ||= hinge !== undefined;
    if (hinge)
      warnings.push(
        `From a load factor of ${formatNumber(point.loadFactor)}, the hinge at ${hinge} carries more than its section can. A place fails in only one way, so the loads from there on are too high.`,
      );
    if (limitLoad === undefined && !first && !loading.times && !problem.isStable()) limitLoad = point.peakLoad;
    if (limitLoad && hasBuckled(problem, point, limitLoad, progress >= 1))
      warnings.push(
        `The frame would buckle before it carries ${formatNumber(limitLoad)}, and the states from there on are unstable. Give it a small imperfection.`,
      );
    const energy = {
      external: point.external + settled.external + problem.initialEnergy,
      stored: first ? settled.stored : point.stored,
      dissipated: point.dissipated + settled.dissipated,
      kinetic: first ? problem.initialEnergy : point.kinetic,
    };
    yield { checkpoint: { point, state, settled, limitLoad, overloaded }, energy, reactions, warnings, progress };
  }
  return next.value;
}
