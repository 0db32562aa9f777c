import { FAULTS } from "./point-law";
import { type PointCell, stateAt } from "./point-term";

/** The share of the work of cracking that was done at points which have locked. */
export function lockedShare(cells: readonly PointCell[], history: Float64Array): number {
  let [locked, all] = [0, 0];
  for (const own of cells) {
    own.cell.points.forEach(({ volume, position }, point) => {
      const state = stateAt(own, point, history);
      if (!own.law.isCracked(state)) return;
      const area = volume / own.cell.volume ** (1 / position.length);
      const work = own.law.cracks(state).reduce((sum, { opened }) => sum + area * own.law.spent(opened), 0);
      all += work;
      if (state[0] & FAULTS.locks) locked += work;
    });
  }
  return locked && locked / all;
}
