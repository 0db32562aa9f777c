import { cellCenter, distance } from "@fissura/mesh";
import { cellMoments } from "./clip";
import { connect, type Elements, type EmbeddedMesh, gatherRows } from "./embedded-mesh";
import type { Lattice } from "./lattice";

/** A band below this share of a cell is round-off. */
const NOTHING = 1e-13;

/** A new mesh, and the old element and node from which each of its own inherits. */
export interface Shedding {
  readonly mesh: EmbeddedMesh;
  readonly parentElements: Int32Array;
  readonly parentNodes: Int32Array;
}

/** Voronoi grains round one seed in each block of a grid, placed by a hash. */
function grainsOf({ body, dimension }: Lattice, size: number): (cell: number) => number {
  const known = new Map<number, number>();
  const find = (cell: number): number => {
    const point = cellCenter(body, cell).map((value, axis) => (value - body.bounds.min[axis]) / size + 1);
    let [nearest, least] = [0, Number.POSITIVE_INFINITY];
    for (let near = 0; near < 3 ** dimension; near++) {
      const block = point.map((value, axis) => Math.floor(value) - 1 + (Math.floor(near / 3 ** axis) % 3));
      const grain = block.reduce((key, index) => 1021 * key + index, 0);
      const seed = block.map(
        (index, axis) => index + (Math.imul((grain + 7919 * axis) ** 2 % 65521, 2654435761) >>> 0) / 2 ** 32,
      );
      if (distance(point, seed) < least) [nearest, least] = [grain, distance(point, seed)];
    }
    known.set(cell, nearest);
    return nearest;
  };
  return (cell) => known.get(cell) ?? find(cell);
}

/**
 * Shrinks the healthy material to new level sets, and makes fragments of the band between the old and the new;
 * Hegemann (2013), 4.2. A band's moments are the old ones less the new, so mass and momentum stay as they were.
 */
export function shed(
  lattice: Lattice,
  old: EmbeddedMesh,
  levelSets: readonly Float64Array[],
  grainSize?: number,
): Shedding {
  const { corners } = lattice;
  const { cellNodes } = lattice.body;
  const square = corners * corners;
  const newest = 1 + old.generations.reduce((a, b) => Math.max(a, b), 0);
  const parents: number[] = [];
  const changes: { element: number; levels: number[]; moments: Float64Array; isBand: boolean }[] = [];
  for (let element = 0; element < old.cells.length; element++) {
    const [cell, levelSet] = [old.cells[element], levelSets[old.bodies[element]]];
    let hasMoved = false;
    for (let k = 0; k < corners && old.generations[element] === 0; k++)
      hasMoved ||= levelSet[cellNodes[corners * cell + k]] !== old.outer[corners * element + k];
    if (!hasMoved) {
      parents.push(element);
      continue;
    }
    const levels = lattice.atCorners(levelSet, cell);
    const moments = cellMoments(levels);
    const band = moments.map((value, k) => old.moments[square * element + k] - value);
    if (levels.some((level) => level < 0))
      changes.push({ element: parents.push(element) - 1, levels, moments, isBand: false });
    if (band.reduce((a, b) => a + b) > NOTHING)
      changes.push({ element: parents.push(element) - 1, levels, moments: band, isBand: true });
  }
  const elements: Elements = {
    cells: gatherRows(old.cells, 1, parents),
    bodies: gatherRows(old.bodies, 1, parents),
    generations: gatherRows(old.generations, 1, parents),
    openSides: gatherRows(old.openSides, 1, parents),
    outer: gatherRows(old.outer, corners, parents),
    inner: gatherRows(old.inner, corners, parents),
    moments: gatherRows(old.moments, square, parents),
    nodes: gatherRows(old.nodes, corners, parents),
  };
  for (const { element, levels, moments, isBand } of changes) {
    (isBand ? elements.inner : elements.outer).set(levels, corners * element);
    elements.moments.set(moments, square * element);
    if (isBand) elements.generations[element] = newest;
  }
  const { mesh, firstCorners } = connect(
    lattice,
    elements,
    newest,
    grainSize ? grainsOf(lattice, grainSize) : undefined,
  );
  return { mesh, parentElements: Int32Array.from(parents), parentNodes: gatherRows(elements.nodes, 1, firstCorners) };
}
