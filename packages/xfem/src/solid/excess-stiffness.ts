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
  const sums = new Map<number, { volume: number; state: Float64Array }>();
  const cells: { volume: number; state: Float64Array; keys: number[] }[] = [];
  for (let cell = 0; cell < body.cellCount; cell++) {
    if (cellShape(body, cell).type !== "tet4" || space.regionsOf(cell).some(Boolean)) continue;
    basis.enter(cell, undefined);
    const volume = basis.atPoint(0) * basis.rule.weights.length;
    const state = Float64Array.of(...probe.read(basis, displacement), ...probe.gradient);
    // Stress jumps between materials, so each has its own means.
    const keys = Array.from(nodesOfCell(body, cell), (node) => node + cellMaterial[cell] * body.nodeCount);
    cells.push({ volume, state, keys });
    for (const key of keys) {
      const sum = sums.get(key) ?? { volume: 0, state: new Float64Array(WIDTH) };
      sum.volume += volume;
      for (let k = 0; k < WIDTH; k++) sum.state[k] += volume * state[k];
      sums.set(key, sum);
    }
  }
  const [gap, total] = [new Float64Array(WIDTH), new Float64Array(WIDTH)];
  let error = 0;
  for (const { volume, state, keys } of cells) {
    total.fill(0);
    for (const sum of keys.flatMap((key) => sums.get(key) ?? [])) {
      for (let k = 0; k < WIDTH; k++) {
        gap[k] = sum.state[k] / sum.volume - state[k];
        total[k] += gap[k];
      }
      error += (volume * work(gap)) / 40;
    }
    error += (volume * work(total)) / 40;
  }
  return error / (storedEnergy || 1);
}
