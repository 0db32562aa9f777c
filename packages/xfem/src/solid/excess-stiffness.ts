import { Basis, type Equilibrium, StressProbe } from "@fissura/fe-core";
import { cellShape, nodesOfCell } from "@fissura/mesh";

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
  const { body, cellMaterial } = space.model;
  const [basis, probe] = [new Basis(space), new StressProbe(space)];
  const cells = cellMaterial
    .map((_, cell) => cell)
    .filter((cell) => cellShape(body, cell).type === "tet4" && !space.regions.has(cell));
  const volumes = new Float64Array(cells.length);
  const states = new Float64Array(cells.length * WIDTH);
  cells.forEach((cell, index) => {
    basis.enter(cell, undefined);
    volumes[index] = basis.atPoint(0) * basis.rule.weights.length;
    states.set(probe.read(basis, displacement), index * WIDTH);
    states.set(probe.gradient, (index + 1) * WIDTH - 9);
  });
  const [nodeVolumes, sums] = [new Float64Array(body.nodeCount), new Float64Array(body.nodeCount * WIDTH)];
  const [gap, total] = [new Float64Array(WIDTH), new Float64Array(WIDTH)];
  let error = 0;
  // Stress jumps between materials, so each has its own means.
  for (const material of space.model.materials.keys()) {
    const own = cells.map((_, index) => index).filter((index) => cellMaterial[cells[index]] === material);
    nodeVolumes.fill(0);
    sums.fill(0);
    for (const index of own) {
      for (const node of nodesOfCell(body, cells[index])) {
        nodeVolumes[node] += volumes[index];
        for (let k = 0; k < WIDTH; k++) sums[node * WIDTH + k] += volumes[index] * states[index * WIDTH + k];
      }
    }
    for (const index of own) {
      total.fill(0);
      for (const node of nodesOfCell(body, cells[index])) {
        for (let k = 0; k < WIDTH; k++) {
          gap[k] = sums[node * WIDTH + k] / nodeVolumes[node] - states[index * WIDTH + k];
          total[k] += gap[k];
        }
        error += (volumes[index] * work(gap)) / 40;
      }
      error += (volumes[index] * work(total)) / 40;
    }
  }
  return error / (storedEnergy || 1);
}
