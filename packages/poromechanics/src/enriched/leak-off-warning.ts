import { cellSize } from "@fissura/mesh";
import { HELD, INJECTED, SQUEEZED, TIME } from "./fluid-term";
import type { FracturedRock } from "./fractured-rock";
import type { Pores } from "./rock";

/** The share of the fluid from which leak-off matters, and of a cell that the pressure must cross. */
const [NOTABLE, RESOLVED] = [0.05, 0.25];

/** The pores beside a fracture fill to about half a cell, however tight the rock is. That is too much if √(c t) is far less. */
export function leakOffWarning({ ground, fluid, cohesion }: FracturedRock, history: Float64Array): string[] {
  const { solid, fluid: given } = ground.rock;
  if (!fluid || !given) return [];
  const inFractures = fluid.fractureVolume(history);
  const leaked = history[HELD] + history[SQUEEZED] - inFractures;
  if (!(Math.abs(leaked) > NOTABLE * Math.abs(history[INJECTED])) || history[INJECTED] === 0) return [];
  let [coarse, all] = [0, 0];
  for (const { face, area } of cohesion.points) {
    const { cell } = face.sides[0];
    const { biot, storage, permeability } = ground.stratumOf(cell).pores as Pores;
    const { young, poisson } = solid.materials[solid.cellMaterial[cell]];
    const capacity = storage + (biot ** 2 * (1 + poisson) * (1 - 2 * poisson)) / (young * (1 - poisson));
    const depth = Math.sqrt((permeability * (given.duration ?? history[TIME])) / (given.viscosity * capacity));
    all += area;
    if (depth < RESOLVED * cellSize(solid.body, cell)) coarse += area;
  }
  return coarse > all / 2
    ? [
        "Leak-off is overestimated: in this run the pressure soaks less than a quarter of a cell into the rock, but half a cell fills. " +
          'Use smaller cells along the crack, or for a tight rock give "biot: 0" and no "biotModulus".',
      ]
    : [];
}
