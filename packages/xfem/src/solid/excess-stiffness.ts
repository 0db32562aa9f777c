import { Basis, type Equilibrium, StressProbe } from "@fissura/fe-core";
import { cellShape } from "@fissura/mesh";

/** Stress, then displacement gradient. */
const WIDTH = 18;

function work(state: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < 9; k++) sum += state[k] * state[9 + k];
  return sum;
}

/**
 * About what share of the energy the plain tet4 cells have wrong, from the gap between their stress and its nodal
 * means (Zienkiewicz and Zhu 1987). It is large where few of them span a part that bends or twists.
 */
export function excessStiffness({ space, displacement, storedEnergy }: Equilibrium): number {
  const { body, cellMaterial, materials } = space.model;
  const { cellStart, cellNodes } = body;
  const [basis, probe] = [new Basis(space), new StressProbe(space)];
  const [nodeVolumes, means] = [new Float64Array(body.nodeCount), new Float64Array(body.nodeCount * WIDTH)];
  const [state, gap, total] = [0, 1, 2].map(() => new Float64Array(WIDTH));
  /** Reads a cell's state, and returns its volume. Reading twice is quicker than keeping every state. */
  const read = (cell: number): number => {
    const volume = basis.enter(cell, undefined).atPoint(0) * basis.rule.weights.length;
    const stress = probe.read(basis, displacement);
    for (let k = 0; k < 9; k++) {
      state[k] = stress[k];
      state[9 + k] = probe.gradient[k];
    }
    return volume;
  };
  const gather = (cell: number): void => {
    const volume = read(cell);
    for (let a = cellStart[cell]; a < cellStart[cell + 1]; a++) {
      nodeVolumes[cellNodes[a]] += volume;
      for (let k = 0, at = cellNodes[a] * WIDTH; k < WIDTH; k++) means[at + k] += volume * state[k];
    }
  };
  const errorOf = (cell: number): number => {
    const volume = read(cell);
    let sum = 0;
    for (let a = cellStart[cell]; a < cellStart[cell + 1]; a++) {
      for (let k = 0, at = cellNodes[a] * WIDTH; k < WIDTH; k++) {
        gap[k] = means[at + k] - state[k];
        total[k] = gap[k] + (a > cellStart[cell] ? total[k] : 0);
      }
      sum += work(gap);
    }
    return (volume * (sum + work(total))) / 40;
  };
  let error = 0;
  // Stress jumps between materials, so each has its own means.
  for (const material of materials.keys()) {
    const own: number[] = [];
    for (let cell = 0; cell < body.cellCount; cell++)
      if (cellMaterial[cell] === material && cellShape(body, cell).type === "tet4" && !space.regions.has(cell))
        own.push(cell);
    nodeVolumes.fill(0);
    means.fill(0);
    for (const cell of own) gather(cell);
    for (let k = 0; k < means.length; k++) means[k] /= nodeVolumes[Math.floor(k / WIDTH)] || 1;
    for (const cell of own) error += errorOf(cell);
  }
  return error / (storedEnergy || 1);
}
