import {
  createPainter,
  type FractureSimulation,
  type FractureState,
  formatObj,
  type Picture,
  totalsOf,
} from "@fissura/embedded-dynamics";
import type { Body } from "@fissura/mesh";
import type { Outcome, SavedState, Step, StepRecord } from "@fissura/workflow";
import { stepsForSound } from "./check-scene";
import { frameOf } from "./report";
import type { DynamicFractureCase } from "./schema";

type Saved = { readonly index: number; readonly state: FractureState };

const AXES = ["X", "Y", "Z"];
/** Of the energy supplied. */
const MOST_GAIN = 0.25;

/** What is neither stored nor kinetic has been dissipated: by flow, by impacts, and by backward Euler itself. */
export function recordOf(simulation: FractureSimulation, state: FractureState, initialEnergy: number): StepRecord {
  const { grips = [], duration } = simulation.scene;
  const { momentum, storedEnergy: stored, kineticEnergy: kinetic, ...totals } = totalsOf(simulation, state);
  const reactions = grips.flatMap(({ displacement }, grip) =>
    AXES.flatMap((axis, k) =>
      displacement[k] === undefined ? [] : [[`reaction${grip}${axis}`, state.reactions[3 * grip + k]]],
    ),
  );
  const monitors = {
    ...totals,
    ...Object.fromEntries([...reactions, ...momentum.map((value, k) => [`momentum${AXES[k]}`, value])]),
  };
  const external = initialEnergy + state.work;
  const energy = { external, stored, dissipated: external - stored - kinetic, kinetic };
  return { loadFactor: state.time / duration, time: state.time, cycles: 0, monitors, energy, fronts: [] };
}

export function* fractureSteps(
  simulation: FractureSimulation,
  stage: Body,
  { loading, surfaces, rigidBodies }: DynamicFractureCase,
  resumed?: SavedState,
): Generator<Step, Outcome> {
  const paint = createPainter(simulation);
  const initial = totalsOf(simulation, simulation.start);
  const { bodies, lattice } = simulation.scene;
  // The energy of a strain of 1e-7 is round-off.
  const noise = 1e-14 * bodies[0].young * lattice.cellVolume * lattice.body.cellCount;
  const steps = Math.max(stepsForSound(simulation), 2 * loading.steps);
  const gain = `Collisions strain the bodies with more energy than they took from the motion, which can break them too early. Use ${steps} steps or more: sound should cross less than one collision cell in each. If nothing is meant to break or flow on impact, "collisions: { straining: false }" also serves.`;
  const stepOf = (saved: Saved): Step => {
    const { index, state } = saved;
    let painted: Picture | undefined;
    const picture = (): Picture => {
      painted ??= paint(state);
      return painted;
    };
    const record = recordOf(simulation, state, initial.kineticEnergy);
    const { dissipated, external } = record.energy;
    return {
      record: { ...record, loadFactor: index / loading.steps },
      unknowns: state.displacement.length,
      progress: index / loading.steps,
      warnings: dissipated < -MOST_GAIN * Math.max(Math.abs(external), initial.kineticEnergy) - noise ? [gain] : [],
      frame: () => frameOf(stage, picture(), rigidBodies, state.time),
      surfaces: surfaces ? () => formatObj(picture()) : undefined,
      save: () => saved,
    };
  };
  let saved = (resumed as Saved | undefined) ?? { index: 0, state: simulation.start };
  if (!resumed) yield stepOf(saved);
  while (saved.index < loading.steps) {
    saved = { index: saved.index + 1, state: simulation.step(saved.state, loading.duration / loading.steps) };
    yield stepOf(saved);
  }
  const { pieces, fragments, healthyMass, fragmentMass } = totalsOf(simulation, saved.state);
  const [shedShare, massRatio] = [fragmentMass, healthyMass + fragmentMass].map((mass) => mass / initial.healthyMass);
  return { reason: "The run reached its duration.", results: { pieces, fragments, shedShare, massRatio } };
}
