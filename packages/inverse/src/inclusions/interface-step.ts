import { descend, fastSweep, type Grid, smoothDelta } from "@fissura/levelset";

export interface InterfaceOptions {
  /** The pseudo-time Δs. By default it grows while the interface keeps its course, and shrinks when that reverses. */
  readonly step?: number;
  /**
   * The level set is made a distance again `every` so many iterations, or when a `share` of the nodes has changed sign.
   * By default 0.1, and 100 with a given step or 10 with the far longer default one.
   */
  readonly reinitialise?: { readonly every?: number; readonly share?: number };
}

export type InterfaceState = {
  /** Negative in the inclusions. */
  readonly levels: Float64Array;
  /** The last change of the level set by the data, for a unit of Δs. */
  readonly course: Float64Array;
  /** The running mean of the shape derivative. */
  readonly drive: Float64Array;
  readonly step: number;
  /** Since the last reinitialisation. */
  readonly age: number;
  readonly signChanges: number;
};

/** The default step moves no level by more than this share of a cell. */
const COURANT = 0.5;
const [GROWTH, CUT] = [1.1, 0.5];

/** With the default step the derivative is averaged over iterations, a heavy ball, which allows steps nine times as long. */
const MEMORY = 0.8;

export function startInterface(levels: Float64Array): InterfaceState {
  const none = new Float64Array(levels.length);
  return { levels, course: none, drive: none, step: Number.POSITIVE_INFINITY, age: 0, signChanges: 0 };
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
  const rateOf = (value: number, node: number): number => value * smoothDelta(state.levels[node], spacing);
  const memory = options.step === undefined ? MEMORY : 0;
  const drive = density.map((value, node) => memory * state.drive[node] + (1 - memory) * value);
  const course = density.map(rateOf);
  const fastest = drive.reduce((most, value, node) => Math.max(most, Math.abs(rateOf(value, node))), 0);
  // Phases that are still alike say nothing about the shape.
  if (fastest === 0) return startInterface(state.levels);
  const reverses = course.reduce((sum, value, node) => sum + value * state.course[node], 0) < 0;
  const { step = Math.min(state.step * (reverses ? CUT : GROWTH), (COURANT * spacing) / fastest) } = options;
  const levels = descend(grid, state.levels, drive, { step, perimeter });
  const signChanges = state.signChanges + levels.filter((level, node) => level * state.levels[node] < 0).length;
  const { every = options.step === undefined ? 10 : 100, share = 0.1 } = options.reinitialise ?? {};
  if (state.age + 1 < every && signChanges <= share * levels.length)
    return { levels, course, drive, step, age: state.age + 1, signChanges };
  return { levels: fastSweep(grid, levels), course, drive, step, age: 0, signChanges: 0 };
}
