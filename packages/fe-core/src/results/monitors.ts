import { loadVector } from "../boundary/loads";
import type { Monitor, Place } from "../model/solid-model";
import type { Space } from "../space/space";
import type { Equilibrium } from "../statics/linear-statics";

/** The weights on the unknowns that give a mean displacement or an opening: the nodal forces of a unit load. */
export function monitorWeights(space: Space, monitor: Exclude<Monitor, { reaction: Place }>): Float64Array {
  const pull = (on: Place, sign: number): { on: Place; force: number[] } => ({
    on,
    force: [0, 1, 2].map((axis) => (axis === monitor.component ? sign : 0)),
  });
  const loads =
    "opening" in monitor
      ? [pull(monitor.opening[0], -1), pull(monitor.opening[1], 1)]
      : [pull(monitor.displacement, 1)];
  return loadVector(space, loads, 1);
}

const kept = new WeakMap<Space, WeakMap<Monitor, Float64Array>>();

/** A space often serves many steps. */
function keptWeights(space: Space, monitor: Exclude<Monitor, { reaction: Place }>): Float64Array {
  const ofSpace = kept.get(space) ?? new WeakMap<Monitor, Float64Array>();
  const weights = ofSpace.get(monitor) ?? monitorWeights(space, monitor);
  kept.set(space, ofSpace.set(monitor, weights));
  return weights;
}

type Watched = Pick<Equilibrium, "space" | "constraints" | "displacement" | "reactions">;

export function monitorValue(state: Watched, monitor: Monitor): number {
  let sum = 0;
  if ("reaction" in monitor) {
    const { unknowns, nodes, axes } = state.constraints;
    const chosen = new Set(monitor.reaction.nodes);
    unknowns.forEach((unknown, index) => {
      if (axes[index] === monitor.component && chosen.has(nodes[index])) sum += state.reactions[unknown];
    });
    return sum;
  }
  const weights = keptWeights(state.space, monitor);
  for (let k = 0; k < weights.length; k++) sum += weights[k] * state.displacement[k];
  return sum;
}

export function monitorValues(state: Watched, monitors: Readonly<Record<string, Monitor>>): Record<string, number> {
  return Object.fromEntries(Object.entries(monitors).map(([name, monitor]) => [name, monitorValue(state, monitor)]));
}
