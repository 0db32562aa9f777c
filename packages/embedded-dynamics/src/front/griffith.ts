import { contour, descend, distanceTo, fastSweep, smoothDelta } from "@fissura/levelset";
import { nodePosition } from "@fissura/mesh";
import type { Lattice } from "../embedding/lattice";
import type { Deformable } from "../motion/deformable";
import type { FrontOptions } from "../scene";

/** Ψ at the lattice's nodes, from the healthy elements of one body; Hegemann (2013), (4.40). */
export function nodalEnergy({ scene, mesh, masses }: Deformable, body: number, energies: Float64Array): Float64Array {
  const { corners } = scene.lattice;
  const [sums, weights] = [0, 1].map(() => new Float64Array(scene.lattice.body.nodeCount));
  for (let element = 0; element < energies.length; element++) {
    if (mesh.bodies[element] !== body || mesh.generations[element] > 0) continue;
    for (let k = corners * element; k < corners * (element + 1); k++) {
      sums[mesh.sites[mesh.nodes[k]]] += masses.atCorners[k] * energies[element];
      weights[mesh.sites[mesh.nodes[k]]] += masses.atCorners[k];
    }
  }
  return sums.map((sum, node) => sum / (weights[node] || 1));
}

/** Exact distances at the moved nodes of cut cells, and fast sweeping from there. No level falls below its old one. */
function redistance(lattice: Lattice, old: Float64Array, moved: Float64Array): Float64Array {
  const { body, corners } = lattice;
  const isSeed = new Uint8Array(moved.length);
  for (let cell = 0; cell < body.cellCount; cell++) {
    if (lattice.countInside(moved, cell) % corners === 0) continue;
    for (let k = corners * cell; k < corners * (cell + 1); k++) isSeed[body.cellNodes[k]] = 1;
  }
  const nodes = Int32Array.from(moved.keys()).filter((node) => isSeed[node] === 1);
  if (nodes.length === 0) return moved;
  const toSurface = distanceTo([contour(body, moved)]);
  const distances = Float64Array.from(nodes, (node) =>
    moved[node] === old[node] ? Math.abs(old[node]) : toSurface(nodePosition(body, node)),
  );
  return fastSweep(lattice.grid, moved, { seeds: { nodes, distances } }).map((level, node) =>
    Math.max(old[node], lattice.offZero(level)),
  );
}

/**
 * Moves a body's surface inward at V = max(0, Ψ − κ); (4.37) to (4.39). The pseudo-time is the one in which an excess
 * of κ would move a level by `courant` cells, or the largest excess would, if that is more.
 * @returns `levels` itself if nothing moves
 */
export function advanceFront(
  lattice: Lattice,
  levels: Float64Array,
  energy: Float64Array,
  resistance: Float64Array,
  { substeps = 1, courant = 1 }: FrontOptions = {},
): Float64Array {
  const { grid, spacing } = lattice;
  const speeds = energy.map((value, node) => Math.max(0, value - resistance[node]));
  if (!speeds.some(Boolean)) return levels;
  const least = speeds.reduce(
    (found, speed, node) => (speed > 0 ? Math.min(found, resistance[node]) : found),
    Number.POSITIVE_INFINITY,
  );
  let current = levels;
  for (let substep = 0; substep < substeps; substep++) {
    const fastest = current.reduce(
      (most, level, node) => Math.max(most, speeds[node] * smoothDelta(level, spacing)),
      least * smoothDelta(0, spacing),
    );
    const moved = descend(grid, current, speeds, { step: (courant * spacing) / fastest });
    current = redistance(
      lattice,
      current,
      moved.map((level) => lattice.offZero(level)),
    );
  }
  return current;
}
