import { refuse } from "@fissura/errors";
import { type Loading, levelsOf } from "@fissura/fe-core";
import { checkFrame, type FrameCheckpoint, FrameProblem, FrameView, followFrame } from "@fissura/sda-embedded";
import { type Analysis, imbalanceWarning, type Outcome, type SavedState, type Step } from "@fissura/workflow";
import type { BuiltFrame } from "./build-frame";
import { illustrate } from "./illustrations";
import type { BeamFractureCase } from "./schema";

type Saved = FrameCheckpoint & { readonly warned: boolean };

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

function resultsOf(view: FrameView, { state, limitLoad }: FrameCheckpoint): Outcome["results"] {
  const hinges = view.hinges(state);
  const broken = hinges.length > 0 && {
    brokenHinges: hinges.filter(({ left }) => left < 0.01).length,
    hingeEnergy: hinges.reduce((sum, { dissipated }) => sum + dissipated, 0),
  };
  return { ...(limitLoad !== undefined && { limitLoad }), ...broken };
}

/** The round-off in the work. It is all the work there is, if supports move a frame without straining it. */
function workRoundOff({ nodes, sections }: BuiltFrame["model"]): number {
  const size = nodes.reduce((most, node) => Math.max(most, Math.hypot(...node.map((x, k) => x - nodes[0][k]))), 0);
  return Number.EPSILON * size * Math.max(...sections.map(({ stiffness }) => stiffness[0]));
}

export function frameAnalysis(parsedCase: BeamFractureCase, built: BuiltFrame): Analysis {
  const { model, monitors } = built;
  const unloaded = new FrameProblem(model);
  const loading = loadingOf(parsedCase, built, unloaded.solution.length);
  levelsOf(loading);
  checkFrame(unloaded);
  const view = new FrameView(model, unloaded.mesh);
  const roundOff = workRoundOff(model);

  function* steps(from?: SavedState): Generator<Step, Outcome> {
    let last = from as Saved | undefined;
    const path = followFrame(model, loading, last);
    let next = path.next();
    for (; !next.done; next = path.next()) {
      const { checkpoint, reactions, warnings, progress } = next.value;
      const { point, state } = checkpoint;
      const { kinetic, ...energy } = next.value.energy;
      const balanced = Math.abs(energy.external - energy.stored - energy.dissipated - kinetic) <= roundOff;
      const gap = last?.warned || balanced ? undefined : imbalanceWarning({ ...point, ...energy, kinetic }, ADVICE);
      const saved: Saved = { ...checkpoint, warned: Boolean(last?.warned || gap) };
      last = saved;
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
          energy: { ...energy, ...(loading.times && { kinetic }) },
          fronts: [],
        },
        unknowns: state.displacement.length,
        progress,
        warnings: gap ? [gap, ...warnings] : warnings,
        frame: () => view.frame(state),
        illustrate: () => illustrate(built, view, state),
        save: () => saved,
      };
    }
    return { reason: next.value, results: last && resultsOf(view, last) };
  }
  return { body: view.body, steps, quantities: ["hinges"] };
}
