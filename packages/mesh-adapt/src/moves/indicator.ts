import type { Potential } from "../minimise/potential";
import { type Change, cornersOf, distortionOf, type Edge } from "../triangulation/cell";
import { bisect } from "./bisect";
import { halveCrack } from "./halve-crack";

/** Free bisection makes ever thinner cells where that pays, but none so thin that round-off would matter. */
const MOST_DISTORTION = 1000;

/** Puts a change's new nodes where their supports want them, and says whether that moved any. */
export function imposeOn({ conditions, setting }: Potential, { newNodes }: Pick<Change, "newNodes">): boolean {
  return newNodes
    .map((node) => conditions.impose(node))
    .some((moved) => moved > 1e-12 * setting.model.body.bounds.size);
}

/**
 * The energy that halving an edge releases if only the new nodes relax, which is a lower bound of what it releases in all;
 * Mosler (2007), (6.11). With `linear` they take one Newton step, (6.16). `scale` is a typical release.
 */
export function releaseOf(potential: Potential, edge: Edge, scale: number, linear = false): number {
  const change = bisect(potential.setting, potential.mesh, edge);
  if (change.added.some((cell) => distortionOf(cornersOf(cell)) > MOST_DISTORTION)) return 0;
  const old = potential.value(change.removed);
  const reshapesSupport = imposeOn(potential, change);
  const { before, after } = potential.relax(change.added, change.newNodes, { scale, mostIterations: linear ? 1 : 20 });
  if (!Number.isFinite(after)) return 0;
  // Following a curved support more closely is a gain, whichever way it moves the energy.
  if (reshapesSupport) return Math.abs(old - after);
  // What the new quadrature points and their borrowed history change is no gain.
  return Math.max(0, Math.min(old, before) - after);
}

/** `releaseOf` the twin edges of a crack, whose cohesive facets are halved too. */
export function releaseOfCrack(potential: Potential, edges: readonly Edge[], scale: number, linear = false): number {
  const trial = potential.patch(edges.flatMap((edge) => potential.mesh.around(edge)));
  const valueOfPatch = (): number => trial.landscape({ nodes: [] }).evaluate();
  const old = valueOfPatch();
  const newNodes = halveCrack(trial, edges);
  const cells = [...trial.mesh.cells];
  if (cells.some((cell) => distortionOf(cornersOf(cell)) > MOST_DISTORTION)) return 0;
  imposeOn(trial, { newNodes });
  const { before, after } = trial.relax(cells, newNodes, {
    scale,
    mostIterations: linear ? 1 : 20,
    joints: trial.joints(),
  });
  return Number.isFinite(after) ? Math.max(0, Math.min(old, before) - after) : 0;
}
