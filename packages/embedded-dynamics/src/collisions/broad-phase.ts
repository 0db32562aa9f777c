import type { Deformable } from "../motion/deformable";
import type { Obstacle } from "./impulses";

const [FREE, CONTESTED] = [-1, -2];
/** An element that spans more grid nodes than this has been flung apart, and is left out. */
const MOST_NODES = 4096;

/**
 * The elements that reach a node of the collision grid which another piece or a rigid body reaches too. Nodes share a
 * hashed table, so a few more may be listed, which does no harm.
 */
export function contestedElements(
  { scene, mesh, masses }: Deformable,
  positions: Float64Array,
  spacing: number,
  reach: number,
  obstacles: readonly Obstacle[],
): number[] {
  const { corners, dimension } = scene.lattice;
  const mask = 2 ** Math.ceil(Math.log2(16 * mesh.sites.length)) - 1;
  const owners = new Int32Array(mask + 1).fill(FREE);
  const blocks = Int32Array.from(positions, (value) => Math.floor(value / spacing));
  const [low, high] = [new Int32Array(3), new Int32Array(3)];
  const visit = (element: number, claims: boolean): boolean => {
    const piece = masses.pieces[mesh.nodes[corners * element]];
    let count = 1;
    for (let axis = 0; axis < dimension; axis++) {
      for (let a = 0; a < corners; a++) {
        const index = blocks[dimension * mesh.nodes[corners * element + a] + axis];
        if (a === 0 || index < low[axis]) low[axis] = index;
        if (a === 0 || index >= high[axis]) high[axis] = index + 1;
      }
      count *= high[axis] - low[axis] + 1;
    }
    if (count > MOST_NODES) return false;
    for (let z = low[2]; z <= high[2]; z++) {
      for (let y = low[1]; y <= high[1]; y++) {
        for (let x = low[0]; x <= high[0]; x++) {
          const slot = (x + Math.imul(y, 19349663) + Math.imul(z, 83492791)) & mask;
          if (claims) owners[slot] = owners[slot] === FREE || owners[slot] === piece ? piece : CONTESTED;
          else if (owners[slot] === CONTESTED) return true;
        }
      }
    }
    return false;
  };
  const isNear = new Uint8Array(mesh.sites.length);
  const margin = reach + spacing * Math.sqrt(dimension) + scene.lattice.spacing;
  for (const obstacle of obstacles)
    for (let node = 0; node < isNear.length; node++)
      if (obstacle.gap(positions, dimension * node) < margin) isNear[node] = 1;
  const hasRivals = masses.pieceCount > 1;
  for (let element = 0; hasRivals && element < mesh.cells.length; element++) visit(element, true);
  const found: number[] = [];
  for (let element = 0; element < mesh.cells.length; element++) {
    let touches = hasRivals && visit(element, false);
    for (let a = 0; a < corners; a++) touches ||= isNear[mesh.nodes[corners * element + a]] === 1;
    if (touches) found.push(element);
  }
  return found;
}
