import { formatNumber, InputError, refuse, SolverError } from "@fissura/errors";
import { followPath, type Loading, levelsOf, type PathPoint } from "@fissura/fe-core";
import { SingularMatrixError } from "@fissura/linalg";
import { FrameProblem, type FrameState, FrameView } from "@fissura/sda-embedded";
import { type Analysis, imbalanceWarning, type Outcome, type SavedState, type Step } from "@fissura/workflow";
import type { BuiltFrame } from "./build-frame";
import { illustrate } from "./illustrations";
import type { BeamFractureCase } from "./schema";

type Saved = {
  readonly point: PathPoint;
  readonly state: FrameState;
  /** The energies when the load factor began to rise. */
  readonly settled: { readonly external: number; readonly stored: number; readonly dissipated: number };
  /** The most that it carried before its tangent first lost stability. */
  readonly limitLoad?: number;
  readonly warned: boolean;
  readonly overloaded?: string;
};

const ADVICE =
  'The steps may be too long for the curve, or the frame may have snapped: follow it with "control: dissipation".';

function loadingOf({ loading }: BeamFractureCase, { model, monitors }: BuiltFrame, size: number): Loading {
  const { control, monitor: name, to } = loading;
  if (control === "opening")
    refuse(["loading", "control"], "A frame has no opening monitors.", 'Use "control: displacement".');
  if (control !== "displacement") {
    if (name)
      refuse(["loading", "monitor"], 'Only displacement control takes a "monitor".', 'Add "control: displacement".');
    const dissipates = model.sections.some(({ yieldMoments, hinges }) => yieldMoments || hinges?.some(Boolean));
    return { ...loading, control: control ?? (to || dissipates ? undefined : "arc-length"), monitor: undefined };
  }
  const names = Object.keys(monitors).filter((own) => !monitors[own].reaction);
  const chosen = name ?? (names.length === 1 ? names[0] : "");
  if (!names.includes(chosen))
    refuse(
      ["loading", name ? "monitor" : "control"],
      "It is not clear which displacement to control.",
      names.length > 0 ? `Name one of ${names.join(", ")} as "monitor".` : 'Add a monitor with "displacement".',
    );
  const weights = new Float64Array(size);
  for (const unknown of monitors[chosen].unknowns) weights[unknown] = monitors[chosen].weight;
  return { ...loading, control: "monitor", monitor: () => weights };
}

/** @throws InputError if nothing loads the frame, or it can move freely */
function requireStatics(problem: FrameProblem): void {
  const { scaled, prescribed } = problem.actions;
  if (problem.model.dynamics) return;
  if (!scaled.some(Boolean) && !prescribed.some(Boolean))
    refuse(["loads"], "The load factor scales nothing.", 'Add a load that is not "constant", or move a support.');
  try {
    problem.evaluate(0);
    problem.factor(false);
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
    throw new InputError(
      `The frame can move freely near ${problem.locate(error.unknown)}.`,
      "Support it against every translation and rotation.",
      { path: ["supports"] },
    );
  }
}

/** Applies the constant loads. */
function settle(problem: FrameProblem): Saved["settled"] {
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

export function frameAnalysis(parsedCase: BeamFractureCase, built: BuiltFrame): Analysis {
  const { model, monitors } = built;
  const unloaded = new FrameProblem(model);
  const loading = loadingOf(parsedCase, built, unloaded.solution.length);
  levelsOf(loading);
  requireStatics(unloaded);
  const view = new FrameView(model, unloaded.mesh);

  function* steps(from?: SavedState): Generator<Step, Outcome> {
    const saved = from as Saved | undefined;
    const problem = new FrameProblem(model, saved?.state);
    const settled = saved?.settled ?? settle(problem);
    let { limitLoad, overloaded, warned = false } = saved ?? {};
    const path = followPath(problem, loading, saved?.point);
    let next = path.next();
    for (; !next.done; next = path.next()) {
      const { point, progress } = next.value;
      const [state, reactions, first] = [problem.save(), problem.reactions(), point.step === 0 && point.stored === 0];
      const energy = {
        external: point.external + settled.external + problem.initialEnergy,
        stored: first ? settled.stored : point.stored,
        dissipated: point.dissipated + settled.dissipated,
        ...(loading.times && { kinetic: first ? problem.initialEnergy : point.kinetic }),
      };
      const gap = warned ? undefined : imbalanceWarning({ ...point, ...energy }, ADVICE);
      const warnings = gap ? [gap] : [];
      warned ||= gap !== undefined;
      if (!overloaded) {
        overloaded = problem.overloadedHinge();
        if (overloaded)
          warnings.push(
            `From a load factor of ${formatNumber(point.loadFactor)}, the hinge at ${overloaded} carries more than its section can. A place fails in only one way, so the loads from there on are too high.`,
          );
      }
      if (limitLoad === undefined && !first && !loading.times && !problem.isStable()) limitLoad = point.peakLoad;
      // Past a limit point the load falls. Past a bifurcation it goes on rising, on a path that no real frame takes.
      const rises = point.peakLoad > 1.01 * (limitLoad ?? point.peakLoad) || progress >= 1;
      if (
        limitLoad &&
        rises &&
        Math.abs(point.load) >= point.peakLoad &&
        state.hinges.length === 0 &&
        !problem.isStable()
      )
        warnings.push(
          `The frame would buckle before it carries ${formatNumber(limitLoad)}, and the states from there on are unstable. Give it a small imperfection.`,
        );
      const values = Object.entries(monitors).map(([name, { reaction, unknowns, weight }]) => [
        name,
        weight * unknowns.reduce((sum, unknown) => sum + (reaction ? reactions : state.displacement)[unknown], 0),
      ]);
      yield {
        record: {
          loadFactor: point.loadFactor,
          ...(loading.times && { time: point.time }),
          cycles: 0,
          monitors: Object.fromEntries([...values, ["hinges", state.hinges.length], ...values]),
          energy,
          fronts: [],
        },
        unknowns: state.displacement.length,
        progress,
        warnings,
        frame: () => view.frame(state),
        illustrate: () => illustrate(built, view, state),
        save: (): Saved => ({ point, state, settled, limitLoad, overloaded, warned }),
      };
    }
    const hinges = view.hinges(problem.save());
    const broken = hinges.length > 0 && {
      brokenHinges: hinges.filter(({ left }) => left < 0.01).length,
      hingeEnergy: hinges.reduce((sum, { dissipated }) => sum + dissipated, 0),
    };
    return { reason: next.value, results: { ...(limitLoad !== undefined && { limitLoad }), ...broken } };
  }
  return { body: view.body, steps, quantities: ["hinges"] };
}
