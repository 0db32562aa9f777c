import type { FrameMesh } from "./frame-mesh";
import type { FrameModel } from "./frame-model";
import { type SectionLaw, STATE } from "./section-law";

/** A hinge that has opened. */
export type Hinge = { readonly station: number; readonly loadFactor: number };

/** The stations without a hinge that carry at least `least` of an ultimate value, the most critical first. */
export function criticalStations(
  { stations }: FrameMesh,
  laws: readonly SectionLaw[],
  states: Float64Array,
  least: number,
): { station: number; mode: number; ratio: number }[] {
  const found: { station: number; mode: number; ratio: number }[] = [];
  for (const { index, section } of stations) {
    if (states[index * STATE.length + STATE.mode] > 0) continue;
    const { mode, ratio } = laws[section].critical(states, index * STATE.length);
    if (ratio > least) found.push({ station: index, mode, ratio });
  }
  return found.sort((a, b) => b.ratio - a.ratio);
}

/**
 * The states from which a step starts again with more hinges; none if no station has passed an ultimate value. A hinge
 * relieves its member and those that meet it, so there only the most critical one forms. If `alone`, only one forms at all.
 */
export function withNewHinges(
  model: FrameModel,
  mesh: FrameMesh,
  laws: readonly SectionLaw[],
  start: Float64Array,
  trial: Float64Array,
  alone: boolean,
): Float64Array | undefined {
  const due = criticalStations(mesh, laws, trial, 1).slice(0, alone ? 1 : undefined);
  if (due.length === 0) return undefined;
  const next = start.slice();
  const relieved = new Set<number>();
  for (const { station, mode, ratio } of due) {
    const { member, section } = mesh.stations[station];
    const { nodes } = model.members[member];
    if (nodes.some((node) => relieved.has(node))) continue;
    for (const node of nodes) relieved.add(node);
    // The station keeps the flow of that part of the step which came before its hinge.
    const at = station * STATE.length;
    const before = Math.min(1, laws[section].critical(start, at).ratio);
    for (let k = at; k < at + STATE.jump; k++) next[k] += ((1 - before) / (ratio - before)) * (trial[k] - start[k]);
    next[at + STATE.mode] = 1 + mode;
  }
  return next;
}
