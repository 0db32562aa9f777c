import { InputError } from "@fissura/errors";
import type { Point } from "@fissura/mesh";
import { CellEnergy } from "../energy/cell-energy";
import { twinsOf } from "../energy/joints";
import type { Landscape } from "../energy/landscape";
import { shapeCost } from "../energy/shape-penalty";
import { type DenseInverse, denseHessian } from "../minimise/hessian";
import type { Potential } from "../minimise/potential";
import { minimise } from "../minimise/stabilised-newton";
import { cornersOf, distortionOf, type Node } from "../triangulation/cell";
import { historyPoints, keepsPeak, nearestHistory } from "../triangulation/history";
import { slidingDirections } from "../triangulation/sliding";
import { crackDirections, keepJointStates } from "./crack-nodes";

export interface RelocationOptions {
  /** How Newton's method deals with the indefinite Hessian; `viscous` by default. The others are for small meshes. */
  readonly stabilisation?: "viscous" | DenseInverse;
  /** The energy that a cell is charged for each unit of κ²; Mosler (2007), (4.42). 0 by default. */
  readonly shapePenalty?: number;
  /** The most Newton steps in a round. */
  readonly iterations?: number;
}

/** The height of the barrier against flat cells, as a share of the mean energy of a cell. */
const BARRIER = 1e-3;
/** The corners of a cell that is more distorted stay where they are. */
const FROZEN_DISTORTION = 300;
const TOLERANCE = 1e-14;

/** The potential as a function of the displacements and of the positions that leave the body as it is. */
export function movingLandscape(potential: Potential, shapePenalty = 0): Landscape {
  const { mesh, setting } = potential;
  const cells = [...mesh.cells];
  const corners = new Set(cells.flatMap(cornersOf));
  const twins = twinsOf(mesh);
  const leaders = new Map([...twins].flatMap(([node, [first]]) => (node === first ? [] : [[node, first] as const])));
  for (const cell of cells.map(cornersOf))
    if (distortionOf(cell) > FROZEN_DISTORTION) for (const node of cell) corners.delete(leaders.get(node) ?? node);
  const directionsOf = (node: Node): readonly Point[] => {
    const group = twins.get(node);
    if (!corners.has(node)) return [];
    return group ? crackDirections(potential, group, leaders) : slidingDirections(setting, node, mesh.around([node]));
  };
  return potential.landscape({
    // A cell that grows must pay for the history that it spreads, or plastic strain would come for nothing.
    energy: new CellEnergy(setting, true),
    directionsOf,
    leaders,
    shapeCost: shapeCost(cells, shapePenalty, (BARRIER * potential.scale()) / cells.length),
  });
}

/** @throws InputError if the mesh is too large for a dense stabilisation */
export function requireFitting({ stabilisation = "viscous" }: RelocationOptions, nodeCount: number): void {
  const most = stabilisation === "modified-cholesky" ? 400 : 100;
  if (stabilisation === "viscous" || nodeCount <= most) return;
  throw new InputError(
    `"${stabilisation}" works on a full matrix and takes at most ${most} nodes, but this run may have ${nodeCount}.`,
    'Use "stabilisation: viscous".',
    { path: ["adaption", "stabilisation"] },
  );
}

/**
 * Minimises over the displacements and the reference positions at once; Mosler (2007), (4.9). Each point keeps its history
 * while it moves, and then takes that of the nearest old one. Returns whether the peak of the history has survived.
 */
export function relocate(potential: Potential, options: RelocationOptions): boolean {
  const { stabilisation = "viscous", iterations = 200 } = options;
  const { mesh, setting } = potential;
  const old = new Map([...mesh.cells].map((cell) => [cell, historyPoints(setting, [cell])]));
  const landscape = movingLandscape(potential, options.shapePenalty);
  const restoreJointStates = keepJointStates(potential);
  const viscous = stabilisation === "viscous";
  const scale = potential.scale();
  minimise(landscape, viscous ? potential.hessianOf(landscape) : denseHessian(landscape.count, stabilisation), {
    tolerance: TOLERANCE * scale,
    noise: 0,
    mostIterations: iterations,
    viscosity: viscous ? 0.1 : 0,
    stiffnesses: () => potential.stiffnesses(landscape),
  });
  restoreJointStates();
  for (const cell of mesh.cells) {
    if (cell.history.length === 0) continue;
    const near = new Set(cornersOf(cell).flatMap((corner) => mesh.around([corner])));
    const points = [...near].flatMap((other) => (other.region === cell.region && old.get(other)) || []);
    cell.history = nearestHistory(setting, cell, points);
  }
  const before = [...old.values()].flat().map(({ state }) => state);
  return keepsPeak(
    before,
    [...mesh.cells].flatMap((cell) => cell.history),
  );
}
