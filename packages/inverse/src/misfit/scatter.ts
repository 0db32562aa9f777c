import type { Misfit } from "./misfit";

/** How many of the following measurements of its cell are searched for a neighbour. */
const REACH = 24;

/**
 * The standard deviation of the noise, from how the residuals of neighbouring measurements differ. What a fit has missed is
 * smooth, and mostly cancels. So does noise that neighbours share. It is 0 if no cell has two measurements.
 */
export function scatterOf(misfit: Misfit, displacement: Float64Array): number {
  const { positions, axes, values } = misfit.measurements;
  const { dimension } = misfit.body;
  const residuals = misfit.predict(displacement).map((value, index) => value - values[index]);
  let [sum, count] = [0, 0];
  for (const members of misfit.members) {
    members.forEach((index, at) => {
      let [nearest, least] = [-1, Number.POSITIVE_INFINITY];
      for (const other of members.slice(at + 1, at + 1 + REACH)) {
        let gap = 0;
        for (let k = 0; k < dimension; k++)
          gap += (positions[dimension * index + k] - positions[dimension * other + k]) ** 2;
        if (axes[other] === axes[index] && gap < least) [nearest, least] = [other, gap];
      }
      if (nearest < 0) return;
      sum += (residuals[index] - residuals[nearest]) ** 2 / 2;
      count++;
    });
  }
  return Math.sqrt(sum / Math.max(1, count));
}
