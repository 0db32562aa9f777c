import { formatNumber, InputError, suggestName } from "@fissura/errors";
import {
  checkSupports,
  constraintsOf,
  type Discretisation,
  type Frame,
  followPath,
  type Inertia,
  type Loading,
  levelsOf,
  type Monitor,
  monitorValues,
  monitorWeights,
  type PathPoint,
  SolidProblem,
  type SolidState,
  type Space,
} from "@fissura/fe-core";
import type { Analysis, Outcome, SavedState, Step } from "./analysis";
import type { CaseContext } from "./app";
import { buildInertia } from "./model/build-inertia";
import type { LoadingEntry } from "./schema/loading-keys";

/** A discretisation that can be drawn, and saved as plain data. */
export interface Restorable<State> extends Discretisation {
  /** `bulk` is the history of the bulk materials, which `BulkFields` reads. */
  frame(solution: Float64Array, histories: readonly Float64Array[], bulk: Float64Array): Frame;
  /** Monitors of its own. The case's take their place if the names are the same. */
  monitorsOf?(bulk: Float64Array, histories: readonly Float64Array[], solution: Float64Array): Record<string, number>;
  /** The problem to solve, if it is not a plain `SolidProblem`. */
  createProblem?(saved?: SolidState, inertia?: Inertia): SolidProblem<Restorable<State>>;
  /** What the user should know of the histories of its terms. A run reports each text once. */
  warningsOf?(histories: readonly Float64Array[], solution: Float64Array): readonly string[];
  /** What to do when work and energy differ, in place of the advice for a cracking solid. */
  readonly imbalanceAdvice?: string;
  /** What to do when no equilibrium is found, likewise. */
  readonly stopAdvice?: string;
  /** Whether to compare work and energy only at the end, since the first steps cut a corner however short they are. */
  readonly balancesAtEnd?: boolean;
  /** A gap this small is round-off, as in a body that is stressed from the start. */
  readonly energyRoundOff?: number;
  /** The space whose parts the supports must hold, if its terms tie together parts that its own space divides. */
  readonly joinedSpace?: Space;
  save(): State;
  restore(state: State): Restorable<State>;
}

type Saved<State> = {
  readonly point: PathPoint;
  readonly solid: SolidState;
  readonly method: State;
  /** The energy that was missing at the last warning, or else round-off. */
  readonly warned: number;
};

/** Work that is neither stored nor dissipated is pointed out once it passes this share. */
const IMBALANCE = 0.05;

/** The round-off in the work of a body that has moved so far. It is all the work there is, if the motion is rigid. */
function workRoundOff({ model, body, unknownStart }: Space, solution: Float64Array): number {
  let squares = 0;
  for (let node = 0; node < body.nodeCount; node++)
    for (let axis = 0; axis < body.dimension; axis++) squares += solution[unknownStart[node] + axis] ** 2;
  const depth = model.kind === "solid" || model.kind === "axisymmetric" ? body.bounds.size : model.thickness;
  return Number.EPSILON * model.materials.reduce((most, { young }) => Math.max(most, young), 0) * depth * squares;
}

/** The monitor that displacement or opening control prescribes. */
export function controlledMonitor(
  { control, monitor }: LoadingEntry,
  monitors: Record<string, Monitor>,
): Parameters<typeof monitorWeights>[1] | undefined {
  if (control !== "displacement" && control !== "opening") {
    if (monitor === undefined) return undefined;
    throw new InputError(
      'Only displacement and opening control take a "monitor".',
      'Add "control: opening" or "control: displacement".',
      { path: ["loading", "monitor"] },
    );
  }
  const names = Object.keys(monitors).filter((name) => control in monitors[name]);
  const name = monitor ?? (names.length === 1 ? names[0] : undefined);
  const found = name !== undefined && names.includes(name) ? monitors[name] : undefined;
  if (found && !("reaction" in found)) return found;
  const fix =
    names.length === 0
      ? `Add a monitor with "${control}". To move a support, leave "control" out: the load factor scales it.`
      : monitor === undefined
        ? `Name one of ${names.join(", ")} as "monitor".`
        : suggestName(monitor, names);
  throw new InputError(`It is not clear which ${control} monitor to control.`, fix, {
    path: ["loading", monitor === undefined ? "control" : "monitor"],
  });
}

/** What to say if work and energy differ by more than a few per cent. */
export function imbalanceWarning(
  { external, stored, kinetic, dissipated, step, time }: PathPoint,
  advice?: string,
): string | undefined {
  const held = stored + kinetic + dissipated;
  const lost = (external - held) / Math.max(Math.abs(external), held);
  if (!(Math.abs(lost) > IMBALANCE)) return undefined;
  const finding = `At step ${step}, work and energy differ by ${formatNumber(100 * Math.abs(lost), 2)}%.`;
  if (advice) return `${finding} ${advice}`;
  return (
    `${finding} The steps may be too long for the curve, ` +
    (time > 0
      ? 'a "gamma" above 0.5 may have damped the motion'
      : 'the structure may have snapped (follow it with "control: dissipation")') +
    ", or the cells may be too large for the softening."
  );
}

/**
 * The analysis that follows a discretised solid along its loading, with monitors, energies and checkpoints.
 * `outcomeOf` adds what the method has to say of the final state. A loading with `times` needs `densities`, one a material.
 * @throws InputError if the loading is inconsistent or the supports leave a rigid motion
 */
export function pathAnalysis<State extends SavedState>(
  initial: Restorable<State>,
  entry: LoadingEntry,
  monitors: Record<string, Monitor>,
  context: CaseContext,
  outcomeOf: (state: State) => Omit<Outcome, "reason"> = () => ({}),
  densities?: readonly (number | undefined)[],
): Analysis {
  const controlled = controlledMonitor(entry, monitors);
  const control = entry.control === "displacement" || entry.control === "opening" ? "monitor" : entry.control;
  const loading: Loading = { ...entry, control, monitor: undefined, stopAdvice: initial.stopAdvice };
  levelsOf(loading);
  const inertia = buildInertia(entry, densities);
  const joined = initial.joinedSpace ?? initial.space;
  // Its inertia holds a part that no support does.
  for (const warning of checkSupports(joined, constraintsOf(joined), Boolean(inertia))) context.warn(warning);

  function* steps(state?: SavedState): Generator<Step, Outcome> {
    const saved = state as Saved<State> | undefined;
    const start = saved ? initial.restore(saved.method) : initial;
    const problem =
      start.createProblem?.(saved?.solid, inertia) ?? new SolidProblem(start, saved?.solid, undefined, inertia);
    const weights = new WeakMap<Space, Float64Array>();
    const monitor =
      controlled &&
      ((): Float64Array => {
        const { space } = problem.discretisation;
        const found = weights.get(space) ?? monitorWeights(space, controlled);
        weights.set(space, found);
        return found;
      });
    let warned = saved?.warned ?? initial.energyRoundOff ?? 0;
    const warnings = (): string[] => [
      ...(problem.discretisation.warnings ?? []),
      ...(problem.discretisation.warningsOf?.(problem.histories, problem.committed) ?? []),
    ];
    const told = new Set(saved && warnings());
    const path = followPath(problem, { ...loading, monitor }, saved?.point);
    let next = path.next();
    for (; !next.done; next = path.next()) {
      const { point, progress } = next.value;
      const { loadFactor, time, external, stored, kinetic, dissipated } = point;
      const { discretisation } = problem;
      const [bulk] = problem.save().histories;
      const values = monitorValues(problem.equilibrium(), monitors);
      // A small early gap must not hide a later snap.
      const gap = Math.abs(external - stored - kinetic - dissipated);
      const isNew: boolean = gap > 10 * warned && gap > 10 * workRoundOff(discretisation.space, problem.committed);
      const warning: string | undefined =
        isNew && (progress === 1 || !discretisation.balancesAtEnd)
          ? imbalanceWarning(point, discretisation.imbalanceAdvice)
          : undefined;
      // A body that is unloaded again keeps only the round-off of its work, which is no gap.
      warned = warning ? gap : Math.max(warned, 1e-9 * stored);
      const news = warnings().filter((text) => !told.has(text));
      for (const text of news) told.add(text);
      yield {
        record: {
          loadFactor,
          ...(entry.times && { time }),
          cycles: 0,
          monitors: {
            ...values,
            ...discretisation.monitorsOf?.(bulk, problem.histories, problem.committed),
            ...values,
          },
          energy: { external, stored, dissipated, ...(entry.times && { kinetic }) },
          fronts: [],
        },
        unknowns: discretisation.space.unknownCount,
        progress,
        warnings: warning ? [...news, warning] : news,
        frame: () => discretisation.frame(problem.committed, problem.histories, bulk),
        save: (): Saved<State> => ({ point, solid: problem.save(), method: discretisation.save(), warned }),
      };
    }
    return { reason: next.value, ...outcomeOf(problem.discretisation.save()) };
  }
  return { body: initial.space.body, steps };
}
