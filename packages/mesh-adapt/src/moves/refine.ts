import { twinsOf } from "../energy/joints";
import type { Potential } from "../minimise/potential";
import type { Cell, Edge } from "../triangulation/cell";
import { bisect, rivaraEdge } from "./bisect";
import { coarsen } from "./coarsen";
import { halveCrack, isOnCrack, twinEdges } from "./halve-crack";
import { imposeOn, releaseOf, releaseOfCrack } from "./indicator";

export interface RefinementOptions {
  /** α of (6.10) in Mosler (2007): edges whose release is above this share of the range are halved. 0.5 by default. */
  readonly refineAbove?: number;
  /** Bisections whose undoing costs less than this share of the range are undone. None by default. */
  readonly coarsenBelow?: number;
  /** μc of (6.7): the energy that a bisection must release. */
  readonly nodeCost?: number;
  /** No bisection begins once the mesh has this many nodes. */
  readonly mostNodes?: number;
  /**
   * Whether a marked edge itself is halved, or the cells around it along their longest edges. The latter is the default if a
   * law has a history: flow at constant volume may need several new nodes at once, which no single edge shows.
   */
  readonly bisection?: "free" | "longest-edge";
  readonly indicator?: "nonlinear" | "linear";
}

/** What a move did: nothing, something, or something that reshaped a support and so may raise the energy. */
export type Effect = "none" | "changed" | "reshaped";

/** Releases below this share of the energy are round-off. */
const NEGLIGIBLE = 1e-10;

/** Halves edges, or cells by Rivara's path, in turn until the mesh has `mostNodes`. */
function halve(potential: Potential, marked: readonly (Edge | Cell)[], mostNodes = Number.POSITIVE_INFINITY): Effect {
  const { mesh, setting } = potential;
  let effect: Effect = "none";
  const split = (edge: Edge): void => {
    const change = isOnCrack(mesh, edge) ? undefined : bisect(setting, mesh, edge);
    if (change) mesh.apply(change);
    if (imposeOn(potential, change ?? { newNodes: halveCrack(potential, twinEdges(mesh, edge)) })) effect = "reshaped";
    else if (effect === "none") effect = "changed";
  };
  for (const item of marked) {
    if ("nodes" in item) while (mesh.cells.has(item) && mesh.nodeCount < mostNodes) split(rivaraEdge(mesh, item));
    else if (mesh.nodeCount < mostNodes && mesh.around(item).length > 0) split(item);
  }
  return effect;
}

/** Halves every cell so many times, if the mesh before each has fewer than `mostNodes`. */
export function refineUniformly(
  potential: Potential,
  { mostNodes = Number.POSITIVE_INFINITY }: RefinementOptions,
  times = 1,
): Effect {
  const effects: Effect[] = [];
  while (effects.length < times) {
    if (potential.mesh.nodeCount >= mostNodes) return "none";
    effects.push(halve(potential, [...potential.mesh.cells]));
  }
  return effects.includes("reshaped") ? "reshaped" : "changed";
}

/** One round of marking, coarsening and bisection; Mosler (2007), section 6.7. */
export function refine(potential: Potential, options: RefinementOptions): Effect {
  const { mesh } = potential;
  const { refineAbove = 0.5, coarsenBelow, nodeCost = 0, mostNodes = Number.POSITIVE_INFINITY } = options;
  if (mesh.nodeCount >= mostNodes && !coarsenBelow) return "none";
  const scale = potential.scale();
  const edges = mesh.edges();
  const [typical, linear, twins] = [(0.01 * scale) / edges.length, options.indicator === "linear", twinsOf(mesh)];
  const scored = edges
    .map((edge) => ({
      edge,
      release: isOnCrack(mesh, edge)
        ? releaseOfCrack(potential, twinEdges(mesh, edge, twins), typical, linear)
        : releaseOf(potential, edge, typical, linear),
    }))
    .sort((a, b) => b.release - a.release);
  const [most, least] = [scored[0].release, scored[scored.length - 1].release];
  const floor = Math.max(nodeCost, NEGLIGIBLE * scale + potential.noiseOf(mesh.cells));
  const marked = scored.filter(
    ({ release }) => release >= most - (1 - refineAbove) * (most - least) && release > floor,
  );
  if (marked.length === 0) return "none";
  if (coarsenBelow) {
    // Coarsening may spend only part of what refinement will gain, so that the round still lowers the energy.
    const budget = marked.reduce((sum, { release }) => sum + release, 0) / 4;
    const spared = new Set(marked.flatMap(({ edge }) => edge));
    coarsen(potential, least + coarsenBelow * (most - least), budget, spared);
  }
  const { bisection = potential.setting.laws.some((law) => law.initialState.length > 0) ? "longest-edge" : "free" } =
    options;
  const cellsOrEdge = ({ edge }: { edge: Edge }): (Edge | Cell)[] =>
    bisection === "longest-edge" ? mesh.around(edge) : [edge];
  return halve(potential, marked.flatMap(cellsOrEdge), mostNodes);
}
