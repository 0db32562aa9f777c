import type { Band } from "../zone/band";
import { CornerShapes, type CornerSystem, startsOf } from "./corner-system";

/** Equation 32 has no stiffness along the front, so it gets this share in every direction. */
const ISOTROPIC = 1e-3;

/**
 * Carries a field from the corners of the front's cells along ∇φ, by diffusion in that direction (Bernard et al. 2012,
 * equation 32). It covers the cells around those corners, since a step goes no further and distances are then made anew.
 */
export function extendVariationally(band: Band, system: CornerSystem, field: Float64Array): Float64Array {
  const { body, onFront } = band;
  const { start: cellsFrom, items } = body.nodeCells;
  const near = new Uint8Array(body.cellCount);
  const counts = new Uint8Array(body.nodeCount);
  for (const node of band.frontNodes) {
    for (const cell of items.subarray(cellsFrom[node], cellsFrom[node + 1])) {
      near[cell] = 1;
      for (let k = body.cellStart[cell]; k < body.cellStart[cell] + 3; k++) {
        counts[body.cellNodes[k]] = 1 - onFront[body.cellNodes[k]];
      }
    }
  }
  const start = startsOf(counts);
  const extended = field.map((value, node) => value * onFront[node]);
  const load = new Float64Array(start[body.nodeCount]);
  if (load.length === 0) return extended;
  const shapes = new CornerShapes(body, band.levels);
  const { nodes, x, y, along } = shapes;
  const entry = (a: number, b: number): number =>
    shapes.area * (along[a] * along[b] + ISOTROPIC * (x[a] * x[b] + y[a] * y[b]));
  system.factor(start, (cell, add) => {
    if (!near[cell]) return;
    shapes.enter(cell);
    const free = [0, 1, 2].filter((a) => counts[nodes[a]]);
    for (const a of free) for (let b = 0; b < 3; b++) load[start[nodes[a]]] -= entry(a, b) * extended[nodes[b]];
    const block = Float64Array.from(free.flatMap((a) => free.map((b) => entry(a, b))));
    add(
      Int32Array.from(free, (a) => start[nodes[a]]),
      free.length,
      block,
    );
  });
  const solution = system.solve(load);
  return extended.map((value, node) => (counts[node] ? solution[start[node]] : value));
}
