import { formatNumber, InputError } from "@fissura/errors";
import { invert3 } from "@fissura/linalg";
import { IDENTITY } from "../framework/deviators";
import { COMPONENTS, type Component, type PointState, partWay, type Target } from "./point-stepper";

export type Components = Partial<Readonly<Record<Component, number>>>;

/** Prescribed components. One that is named in neither is free of stress. */
export interface Controls {
  readonly strain?: Components;
  readonly stress?: Components;
}

/** What each step of a run prescribes. Steps count from 1, and time counts legs or cycles. */
export interface History {
  readonly steps: number;
  timeAt(step: number): number;
  targetAt(step: number, before: PointState): Target;
}

function targetOf(
  { strain = {}, stress = {} }: Controls,
  path: readonly (string | number)[],
): Target & { values: number[] } {
  const twice = COMPONENTS.find((name) => strain[name] !== undefined && stress[name] !== undefined);
  if (twice) {
    throw new InputError(`Both the strain and the stress ${twice} are prescribed.`, "Keep one of them.", { path });
  }
  return {
    values: COMPONENTS.map((name) => strain[name] ?? stress[name] ?? 0),
    isStrain: COMPONENTS.map((name) => strain[name] !== undefined),
  };
}

function legs(ends: readonly Target[], steps: number | readonly number[]): History {
  if (typeof steps !== "number" && steps.length !== ends.length) {
    throw new InputError(
      `There are ${ends.length} legs but ${steps.length} step counts.`,
      "Give one count for all legs, or one for each.",
      { path: ["steps"] },
    );
  }
  const starts = [0];
  for (let leg = 0; leg < ends.length; leg++)
    starts.push(starts[leg] + (typeof steps === "number" ? steps : steps[leg]));
  // A measured curve has a leg for each of its rows.
  const legOf = (step: number): number => {
    let [low, high] = [0, ends.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] < step) low = middle;
      else high = middle;
    }
    return low;
  };
  return {
    steps: starts[ends.length],
    timeAt(step) {
      const leg = legOf(step);
      return leg + (step - starts[leg]) / (starts[leg + 1] - starts[leg]);
    },
    targetAt(step, before) {
      const leg = legOf(step);
      return partWay(before, ends[leg], 1 / (starts[leg + 1] - step + 1));
    },
  };
}

/**
 * Straight legs to each set of controls in turn. A component may change from strain to stress control between legs.
 * @throws InputError if a component has two controls
 */
export function mixedHistory(to: readonly Controls[], steps: number | readonly number[]): History {
  return legs(
    to.map((controls, leg) => targetOf(controls, ["to", leg])),
    steps,
  );
}

/**
 * Straight legs to each deformation gradient, given by rows.
 * @throws InputError if det F is not positive in some step
 */
export function deformationHistory(
  to: readonly (readonly (readonly number[])[])[],
  steps: number | readonly number[],
): History {
  const ends = to.map((rows) => Float64Array.from(rows.flat()));
  const history = legs(
    ends.map((end) => ({ gradient: end.map((entry, k) => entry - IDENTITY[k]) })),
    steps,
  );
  for (let step = 1; step <= history.steps; step++) {
    const leg = Math.ceil(history.timeAt(step)) - 1;
    const share = history.timeAt(step) - leg;
    const deformation = (ends[leg - 1] ?? IDENTITY).map((entry, k) => entry + share * (ends[leg][k] - entry));
    const volumeRatio = invert3(deformation, new Float64Array(9));
    if (volumeRatio > 0) continue;
    throw new InputError(
      `In step ${step} det F is ${formatNumber(volumeRatio)}, so the material would be turned inside out.`,
      "Give the deformation gradient, which is the identity at rest, with det F > 0. Split a large rotation into several legs.",
      { path: ["to", leg] },
    );
  }
  return history;
}

export interface Cycling {
  /** Half the range. */
  readonly amplitude: Controls;
  /** Reached in the first quarter cycle. */
  readonly mean?: Controls;
  /** The most to run. */
  readonly cycles: number;
  /** A multiple of 4, so that the peaks are steps. */
  readonly stepsPerCycle: number;
}

/**
 * A triangular wave that starts from rest towards its positive peak.
 * @throws InputError if a component has two controls, nothing swings, or the steps miss the peaks
 */
export function cyclicHistory({ amplitude, mean = {}, cycles, stepsPerCycle }: Cycling): History {
  if (stepsPerCycle % 4 !== 0) {
    throw new InputError(`${stepsPerCycle} steps a cycle would miss the peaks.`, "Give a multiple of 4.", {
      path: ["stepsPerCycle"],
    });
  }
  const both = { strain: { ...amplitude.strain, ...mean.strain }, stress: { ...amplitude.stress, ...mean.stress } };
  const target = targetOf(both, ["amplitude"]);
  const [swing, middle] = [amplitude, mean].map((controls) => targetOf(controls, []).values);
  if (swing.every((value) => value === 0)) {
    throw new InputError("These cycles have no amplitude.", "Give one, such as { strain: { xx: 0.01 } }.", {
      path: ["amplitude"],
    });
  }
  const quarter = stepsPerCycle / 4;
  return {
    steps: Math.ceil(cycles * stepsPerCycle),
    timeAt: (step) => step / stepsPerCycle,
    targetAt(step) {
      const wave = Math.abs(((step + 3 * quarter) % stepsPerCycle) - 2 * quarter) / quarter - 1;
      return { ...target, values: swing.map((value, k) => value * wave + middle[k] * Math.min(1, step / quarter)) };
    },
  };
}
