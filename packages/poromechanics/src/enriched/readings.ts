import { type Frame, type InterfacePoint, segmentsOf, simplexMesh } from "@fissura/fe-core";
import { frameWith } from "../frame-with";
import { DRAINED, HELD, INJECTED, SQUEEZED } from "./fluid-term";
import type { FracturedRock } from "./fractured-rock";
import { combined } from "./pressure-space";
import { LOST, SKELETON_WIDTH } from "./skeleton-term";
import { RELEASED } from "./tip-term";

/** Where these terms stand among a rock's. */
export const [TIPS, FLUID] = [3, 4];

export function openingAt({ normal, unknowns, jump }: InterfacePoint, solution: Float64Array): number {
  return (
    normal[0] * combined(jump, unknowns, solution) + normal[1] * combined(jump, unknowns, solution, 1, unknowns.length)
  );
}

function openingsOf({ cohesion }: FracturedRock, solution: Float64Array): number[] {
  return cohesion.points.map((point) => openingAt(point, solution));
}

export function rockMonitors(
  rock: FracturedRock,
  solution: Float64Array,
  histories: readonly Float64Array[],
): Record<string, number> {
  const { ground, skeleton, fluid } = rock;
  const { inSitu, fluid: given, cracks } = ground.rock;
  const monitors: Record<string, number> = {};
  if (cracks.length > 0) {
    monitors.crackLength = rock.crackLength;
    monitors.largestOpening = openingsOf(rock, solution).reduce((most, width) => Math.max(most, width), 0);
  }
  if (ground.strata.some(({ damage }) => damage)) {
    let [damage, lost] = [0, 0];
    for (const { cell, samples, first, ghost } of skeleton.sets) {
      for (let k = 0, at = SKELETON_WIDTH * first; !ghost && k < samples.length; k++, at += SKELETON_WIDTH) {
        damage = Math.max(
          damage,
          ground.stratumOf(cell).law.damageAt(Math.max(histories[0][at], histories[0][at + 1])),
        );
        lost += samples[k].volume * histories[0][at + LOST];
      }
    }
    Object.assign(monitors, { damage, damageEnergy: lost });
    if (cracks.length > 0) monitors.tipEnergy = histories[TIPS][RELEASED];
  }
  if (!fluid) return monitors;
  const history = histories[FLUID];
  if (given?.injections?.length)
    monitors.injectionPressure = fluid.partsOf(history).sources[0] + (inSitu?.pressure ?? 0);
  for (const [index, { name }] of (given?.gauges ?? []).entries())
    monitors[name] = fluid.partsOf(history).sources[fluid.firstGauge + index] + (inSitu?.pressure ?? 0);
  return {
    ...monitors,
    injectedVolume: history[INJECTED],
    storedVolume: history[HELD] + history[SQUEEZED],
    ...(cracks.length > 0 && { fractureVolume: fluid.fractureVolume(history) }),
    drainedVolume: history[DRAINED],
  };
}

/** With the total stress, and `pressure`, `damage` and `opening` where the rock has them. */
export function rockFrame(rock: FracturedRock, solution: Float64Array, histories: readonly Float64Array[]): Frame {
  const { ground, space, pressure, skeleton, cohesion } = rock;
  const {
    body,
    pressureScale,
    rock: { solid, fluid, inSitu },
  } = ground;
  const stresses = new Map<number, Float64Array>();
  const damages = [new Float64Array(body.cellCount), new Float64Array(body.cellCount)];
  for (const set of skeleton.sets.filter(({ ghost }) => !ghost)) {
    const { cell } = set;
    const mean = stresses.get(cell) ?? new Float64Array(9);
    const { poisson } = solid.materials[solid.cellMaterial[cell]];
    const biot = ground.stratumOf(cell).pores?.biot ?? 0;
    for (const {
      volume,
      stress: [xx, yy, xy],
      damage,
      pressure: own,
    } of rock.stateOf(set, histories)) {
      const share = volume / (ground.areaOf(cell) * solid.thickness);
      const zz = solid.kind === "plane-strain" ? poisson * (xx + yy - 2 * (1 - biot) * own) - biot * own : 0;
      for (const [k, value] of [xx - own, xy, 0, xy, yy - own, 0, 0, 0, zz].entries()) mean[k] += share * value;
      for (const axis of [0, 1]) damages[axis][cell] += share * damage[axis];
    }
    stresses.set(cell, mean);
  }
  const openings = new Float64Array(body.cellCount);
  openingsOf(rock, solution).forEach((width, index) => {
    for (const { cell } of cohesion.points[index].face.sides) openings[cell] = Math.max(openings[cell], width);
  });
  const byCell = {
    ...(ground.strata.some(({ damage }) => damage) && {
      damage: damages[0].map((first, cell) => Math.max(first, damages[1][cell])),
      damage1: damages[0],
      damage2: damages[1],
    }),
    ...(ground.rock.cracks.length > 0 && { opening: openings }),
  };
  const cracks = rock.polylines.map((polyline) => simplexMesh(2, segmentsOf(polyline), 2));
  const pressureAt = (cell: number, point: readonly number[]): number => {
    const { values, unknowns } = pressure.locate(space, point, cell);
    return pressureScale * combined(values, unknowns, solution) + (inSitu?.pressure ?? 0);
  };
  return frameWith(space, solution, cracks, stresses, byCell, fluid ? { pressure: pressureAt } : {});
}
