import { InputError } from "@fissura/errors";

/** How a run is loaded. The load factor scales supports and loads. */
export interface Loading {
  /**
   * What each step prescribes: the load factor (the default with `to`), a monitor, a distance along the path, or the
   * energy dissipated (the default without `to`).
   */
  readonly control?: "load" | "monitor" | "arc-length" | "dissipation";
  /** The weights on the unknowns that give the controlled monitor, for the problem as it stands. */
  readonly monitor?: () => Float64Array;
  /** The value at the end of each leg, from 0. */
  readonly to?: readonly number[];
  /** With `to`: the steps in every leg, or in each. Otherwise the most steps to take. */
  readonly steps?: number | readonly number[];
  /** The time at the end of each leg, from 0. The load factor changes evenly in between. */
  readonly times?: readonly number[];
  /** The run also ends once the load has lost this share of its peak, or the load factor reaches this value. */
  readonly until?: { readonly loadDrop?: number; readonly loadFactor?: number };
  /** Without `to`: about how much the load or the displacement changes in a step, as a share. 0.03 by default. */
  readonly resolution?: number;
  /** Of the residual, relative to the forces. 1e-9 by default. */
  readonly tolerance?: number;
  /** What to try if no equilibrium is found, in place of the advice for a cracking solid. */
  readonly stopAdvice?: string;
}

const DEFAULT_STEPS = 20;

/**
 * The level of every step that `to` asks for; none for a run that follows its path freely.
 * @throws InputError if the keys do not fit together
 */
export function levelsOf({ control, to, times, steps = DEFAULT_STEPS, until }: Loading): number[] | undefined {
  const refuse = (key: string, cause: string, fix: string): never => {
    throw new InputError(cause, fix, { path: ["loading", key] });
  };
  const free = control === "arc-length" || control === "dissipation";
  if (free && to)
    refuse("to", `${control} control chooses its own levels.`, 'Remove "to", and end the run with "until".');
  if (times) {
    if (control && control !== "load")
      refuse("control", "A run in time prescribes the load factor.", 'Remove "control", or else "times".');
    if (times.length !== to?.length)
      refuse(
        "times",
        `There are ${to?.length ?? 0} legs but ${times.length} times.`,
        'Give one for each entry of "to".',
      );
    if (times.some((time, leg) => !(time > (times[leg - 1] ?? 0))))
      refuse("times", "The times do not increase.", "Give the time since the start at which each leg ends.");
  }
  if (!to) {
    if (control && !free) refuse("control", "This control needs levels to reach.", 'Add "to: [value]".');
    if (until?.loadDrop === undefined && until?.loadFactor === undefined) {
      refuse("until", "The loading has no end.", 'Give "to: [1]", or "until: { loadDrop: 0.95 }".');
    }
    if (typeof steps !== "number")
      refuse("steps", 'Without "to" there are no legs.', "Give one number, the most steps to take.");
    return undefined;
  }
  if (typeof steps !== "number" && steps.length !== to.length) {
    refuse(
      "steps",
      `There are ${to.length} legs but ${steps.length} step counts.`,
      "Give one count for all legs, or one for each.",
    );
  }
  return divided(to, steps);
}

/** The time of every step, if the loading has times. */
export function timesOf({ times, steps = DEFAULT_STEPS }: Loading): number[] | undefined {
  return times && divided(times, steps);
}

function divided(ends: readonly number[], steps: number | readonly number[]): number[] {
  return ends.flatMap((end, leg) => {
    const [start, count] = [leg > 0 ? ends[leg - 1] : 0, typeof steps === "number" ? steps : steps[leg]];
    // Rounding gives the levels that a user would type: 0.1, not 0.09999999999999999.
    return Array.from({ length: count }, (_, k) =>
      k + 1 === count ? end : Number((start + ((end - start) * (k + 1)) / count).toPrecision(14)),
    );
  });
}
