import { formatNumber, formatPoint, InputError, SolverError, suggestName } from "@fissura/errors";
import { across, type Body, cornersOfCell, DisjointSets, distance, norm, pointAt } from "@fissura/mesh";
import { fillMidEdgeNodes } from "../geometry/simplices";
import { type CrackLevelSets, type CrackPatch, crackPatch, snapOf } from "./crack";
import { type CrackFront, frontsOfPatch } from "./fronts";
import { frontProjector } from "./projection";
import { type Advance, type Extension, extendAdvance } from "./updates/band";
import { hybridUpdate } from "./updates/hybrid";
import { simplexUpdate } from "./updates/simplex";
import { upwindUpdate } from "./updates/upwind";

export const CRACK_UPDATES = ["hybrid", "hybrid-obtuse", "geometric", "simplex", "upwind"] as const;

export interface AdvanceOptions {
  /** How the level sets become distances again; hybrid by default. */
  readonly update?: (typeof CRACK_UPDATES)[number];
  /**
   * The radius of the torus about the old front in which nodes change; `Infinity` for the whole body. By default it is
   * the longest advance and 7 cells, and it is never less than that advance and two cell diagonals.
   */
  readonly radius?: number;
}

const UPDATES: Record<string, (body: Body, extension: Extension, size: number) => CrackLevelSets> = {
  hybrid: (body, extension) => hybridUpdate(body, extension, false),
  "hybrid-obtuse": (body, extension) => hybridUpdate(body, extension, true),
  geometric: (_body, { geometric }) => geometric,
  simplex: simplexUpdate,
  upwind: upwindUpdate,
};

/**
 * Grows a crack by one increment (Le Cren et al. 2022), and leaves the given level sets as they are.
 * @param fronts the crack's fronts, from `crackFronts`
 * @param advances one for each point of each front
 * @throws SolverError if a front degenerates
 */
export function advanceCrack(
  body: Body,
  crack: CrackLevelSets,
  fronts: readonly CrackFront[],
  advances: readonly (readonly Advance[])[],
  { update = "hybrid", radius }: AdvanceOptions = {},
): CrackLevelSets {
  if (!CRACK_UPDATES.includes(update))
    throw new InputError(`There is no update "${update}".`, suggestName(update, CRACK_UPDATES));
  checkAdvances(fronts, advances);
  const longest = advances.flat().reduce((most, { length }) => Math.max(most, length), 0);
  if (longest === 0) return crack;
  const points = fronts.flatMap((front) => front.points);
  const size = points.map((point) => point.size).sort((a, b) => a - b)[points.length >> 1];
  const diagonal = points.reduce((most, { cell }) => Math.max(most, diameterOf(body, cell)), 0);
  const reach = Math.max(radius ?? longest + 7 * size, longest + 2 * diagonal);
  const extension = extendAdvance(body, crack, crackPatch(body, crack), fronts, advances, reach);
  const { band, held } = extension;
  const next = UPDATES[update](body, extension, size);
  const snap = snapOf(body);
  for (const node of band.nodes) {
    if (Math.abs(next.normal[node]) <= snap) next.normal[node] = 0;
    if (Math.abs(next.tangent[node]) <= snap) next.tangent[node] = 0;
    if (held[node]) next.normal[node] = crack.normal[node];
  }
  let patch = crackPatch(body, next);
  if (removeStrays(body, next, patch, held)) patch = crackPatch(body, next);
  fillMidEdgeNodes(body, next.normal);
  fillMidEdgeNodes(body, next.tangent);
  const project = frontProjector(fronts);
  for (const { at, cell } of frontsOfPatch(body, next, patch).flatMap((front) => front.points)) {
    const { offset, along, atEnd } = project(at);
    const moved = norm(atEnd ? across(offset, along) : offset);
    if (moved <= 1.5 * longest + Math.max(diagonal, diameterOf(body, cell))) continue;
    throw new SolverError(
      `The crack front degenerates at ${formatPoint(at)}: it jumps by ${formatNumber(moved)} in an increment of ${formatNumber(longest)}.`,
      "Refine the mesh along the front, or take a smaller increment.",
    );
  }
  return next;
}

function checkAdvances(fronts: readonly CrackFront[], advances: readonly (readonly Advance[])[]): void {
  fronts.forEach(({ points }, front) => {
    if (advances[front]?.length !== points.length) {
      throw new InputError(
        `Front ${front} has ${points.length} points but ${advances[front]?.length ?? 0} advances.`,
        "Give one for each point.",
      );
    }
    advances[front].forEach(({ length, angle }, index) => {
      if (length >= 0 && Number.isFinite(length) && Math.abs(angle) < Math.PI / 2) return;
      throw new SolverError(
        `The front at ${formatPoint(points[index].at)} cannot advance by ${formatNumber(length)} at ${formatNumber((angle * 180) / Math.PI)}°.`,
        "A crack cannot heal or turn back: keep lengths at zero or more, and kinks under 90°.",
      );
    });
  });
}

function diameterOf(body: Body, cell: number): number {
  const corners = cornersOfCell(body, cell).map((node) => pointAt(body.coordinates, node));
  return Math.max(...corners.flatMap((a, k) => corners.slice(0, k).map((b) => distance(a, b))));
}

/**
 * Φn has zeros away from the crack, as at the edge of the torus. Where Φt is negative on one, and it is not joined to
 * the old crack, Φt is made positive.
 */
function removeStrays(body: Body, crack: CrackLevelSets, { surface, tangent }: CrackPatch, held: Uint8Array): boolean {
  const sets = new DisjointSets(tangent.length);
  const cracked = surface.cells.flatMap((cell, triangle) => {
    const inside = [0, 1, 2]
      .map((k) => surface.mesh.cellNodes[3 * triangle + k])
      .filter((vertex) => tangent[vertex] < 0);
    for (const vertex of inside) sets.join(vertex, inside[0]);
    return inside.length > 0 ? [{ corners: cornersOfCell(body, cell), vertex: inside[0] }] : [];
  });
  const real = new Set(
    cracked.filter(({ corners }) => corners.some((node) => held[node])).map(({ vertex }) => sets.find(vertex)),
  );
  const strays = cracked.filter(({ vertex }) => !real.has(sets.find(vertex)));
  for (const { corners } of strays) for (const node of corners) crack.tangent[node] = Math.abs(crack.tangent[node]);
  return strays.length > 0;
}
