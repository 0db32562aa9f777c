import { formatNumber } from "@fissura/errors";
import type { Material } from "@fissura/materials";
import {
  COMPONENTS,
  type Cycling,
  cyclicHistory,
  drivePoint,
  finalStep,
  type History,
  type PointStep,
} from "@fissura/variational-updates";
import type { Outcome, SavedState, Step, StepRecord } from "@fissura/workflow";
import type { StrainLife } from "./schema";

/** The steps of one kind of test, for any law. */
export type Stream = (law: Material, saved?: SavedState) => Generator<Step, Outcome>;

/** One history, and how to record it. */
export interface PointTest {
  readonly history: History;
  /** The positions of the components that it drives. */
  readonly driven: readonly number[];
  readonly stepsPerCycle?: number;
}

export const monitorName = (kind: "strain" | "stress", position: number): string =>
  kind + COMPONENTS[position].toUpperCase();

const rowsOf = ([xx, yy, zz, xy, yz, xz]: readonly number[]): number[][] => [
  [xx, xy, xz],
  [xy, yy, yz],
  [xz, yz, zz],
];

/** Cycles 1, 2, 5, 10, 20 and so on. */
export const isShown = (cycle: number): boolean => /^[125]0*$/.test(String(cycle));

function recordOf(law: Material, point: PointStep, { driven, stepsPerCycle }: PointTest): StepRecord {
  const { time, strain, stress, internal, work, stored, dissipated } = point;
  const pair = (k: number): [string, number][] => [
    [monitorName("stress", k), stress[k]],
    [monitorName("strain", k), strain[k]],
  ];
  const variables = Object.entries(law.variables ?? {}).map(([name, read]) => [name, read(internal)]);
  return {
    loadFactor: time,
    cycles: stepsPerCycle ? time : 0,
    // The summary heads its report with the first few.
    monitors: Object.fromEntries([...driven.flatMap(pair), ...variables, ...[...COMPONENTS.keys()].flatMap(pair)]),
    kirchhoff: rowsOf(stress),
    energy: { external: work, stored, dissipated },
    fronts: [],
  };
}

/** Of a cyclic test it records every peak and the cycles that are shown, unless `every` asks for each nth step. */
export function historyStream(test: PointTest, every?: number): Stream {
  const { history, stepsPerCycle } = test;
  const isKept = (step: number): boolean => {
    if (every !== undefined) return step % every === 0;
    if (!stepsPerCycle) return true;
    const cycle = step / stepsPerCycle;
    return isShown(Math.ceil(cycle)) || isShown(cycle + 1) || cycle % 0.5 === 0.25;
  };
  return function* (law, saved): Generator<Step, Outcome> {
    let last = saved as PointStep | undefined;
    for (const point of drivePoint(law, history, last)) {
      last = point;
      const failure = point.overloaded ? 1 : (law.failure?.(point.internal) ?? 0);
      const progress = Math.min(1, Math.max(point.step / history.steps, failure));
      if (progress < 1 && !isKept(point.step)) continue;
      yield { record: recordOf(law, point, test), unknowns: 0, progress, warnings: [], save: () => point };
    }
    const life = last?.life;
    if (life === undefined)
      return { reason: stepsPerCycle ? "All cycles are done, without rupture." : "All steps are done." };
    const rupture = last?.overloaded
      ? "The damaged material can no longer carry the stress"
      : "The damage has become critical";
    if (stepsPerCycle) return { reason: `${rupture} after ${formatNumber(life)} cycles.`, results: { life } };
    return {
      reason: `${rupture} in leg ${Math.ceil(life)}.`,
      results: { ruptureLoadFactor: life },
    };
  };
}

export function cyclingAt({ component, ratio, cycles, stepsPerCycle }: StrainLife, amplitude: number): Cycling {
  const mean = (amplitude * (1 + ratio)) / (1 - ratio);
  return {
    amplitude: { strain: { [component]: amplitude } },
    mean: { strain: { [component]: mean } },
    cycles,
    stepsPerCycle,
  };
}

/** One step for each amplitude. A test that outlasts its cycles has no `life`. */
export function strainLifeStream(tests: StrainLife): Stream {
  return function* (law, saved): Generator<Step, Outcome> {
    const { amplitudes } = tests;
    let found = (saved ?? []) as readonly string[];
    for (let index = found.length; index < amplitudes.length; index++) {
      const amplitude = amplitudes[index];
      const { life, time, work, stored, dissipated } = finalStep(law, cyclicHistory(cyclingAt(tests, amplitude)));
      const sofar = [
        ...found,
        `${life === undefined ? `over ${time}` : formatNumber(life)} at ${formatNumber(amplitude)}`,
      ];
      found = sofar;
      yield {
        record: {
          loadFactor: amplitude,
          cycles: life ?? time,
          monitors: life === undefined ? { amplitude } : { amplitude, life },
          energy: { external: work, stored, dissipated },
          fronts: [],
        },
        unknowns: 0,
        progress: (index + 1) / amplitudes.length,
        warnings:
          life === undefined
            ? [`At the amplitude ${formatNumber(amplitude)} the material outlasts ${time} cycles.`]
            : [],
        save: () => sofar,
      };
    }
    return { reason: `Cycles to rupture at each amplitude: ${found.join(", ")}.` };
  };
}
