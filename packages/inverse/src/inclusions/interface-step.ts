import { descend, fastSweep, type Grid, smoothDelta } from "@fissura/levelset";

export interface InterfaceOptions {
  /** The pseudo-time Δs. By default it grows while the interface keeps its course, and shrinks when that reverses. */
  readonly step?: number;
  /** The level set is made a distance again after so many iterations, 100 by default, or when this `share` of the nodes has changed sign, 0.1. */
  readonly reinitialise?: { readonly every?: number; readonly share?: number };
}

export type InterfaceState = {
  /** Negative in the inclusions. */
  readonly levels: Float64Array;
  /** The last change of the level set by the data, for a unit of Δs. */
  readonly course: Float64Array;
  readonly step: number;
  /** Since the last reinitialisation. */
  readonly age: number;
  readonly signChanges: number;
};

/** The default step moves no level by more than this share of a cell. */
const COURANT = 0.5;
const [GROWTH, CUT] = [1.1, 0.5];

export function startInterface(levels: Float64Array): InterfaceState {
  return { levels, course: new Float64Array(levels.length), step: Number.POSITIVE_INFINITY, age: 0, signChanges: 0 };
}

/** One step of the interface, and the rare reinitialisation; Hegemann (2013), 3.3.2. */
export function stepInterface(
  grid: Grid,
  state: InterfaceState,
  density: Float64Array,
  perimeter: number,
  options: InterfaceOptions,
): InterfaceState {
  const spacing = Math.min(...grid.spacing);
  const course = density.map((value, node) => value * smoothDelta(state.levels[node], spacing));
  const fastest = course.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  // Phases that are still alike say nothing about the shape.
  if (fastest === 0)
    return { levels: state.levels, course, step: state.step, age: state.age, signChanges: state.signChanges };
  const reverses = course.reduce((sum, value, node) => sum + value * state.course[node], 0) < 0;
  const { step = Math.min(state.step * (reverses ? CUT : GROWTH), (COURANT * spacing) / fastest) } = options;
  const levels = descend(grid, state.levels, density, { step, perimeter });
  const signChanges = levels.reduce(
    (sum, level, node) => sum + Number(level * state.levels[node] < 0),
    state.signChanges,
  );
  const { every = 100, share = 0.1 } = options.reinitialise ?? {};
  if (state.age + 1 < every && signChanges <= share * levels.length)
    return { levels, course, step, age: state.age + 1, signChanges };
  return { levels: fastSweep(grid, levels), course, step, age: 0, signChanges: 0 };
}
