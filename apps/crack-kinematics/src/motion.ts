import { InputError } from "@fissura/errors";
import type { Grid, TimeSpan } from "@fissura/levelset";
import type { Body, Field, Mesh, Point } from "@fissura/mesh";
import type { SavedState } from "@fissura/workflow";
import type { CrackKinematicsCase } from "./schema";
import type { Shape } from "./shapes";

export interface Setting {
  readonly parsed: CrackKinematicsCase;
  readonly body: Body;
  readonly shapes: readonly Shape[];
}

/** What is recorded of one state. */
export interface View {
  readonly monitors: Record<string, number>;
  /** The points, curves or surfaces that stand for the cracks. */
  readonly cracks: readonly Mesh[];
  draw(): { readonly nodeFields: Field[]; readonly cracks: readonly Mesh[] };
}

/** One method, set up for a case. */
export interface Motion<State extends SavedState> {
  readonly steps: number;
  readonly start: State;
  timeOf(step: number): number;
  /** From the state before `step`. */
  advance(state: State, step: number): State;
  view(state: State): View;
}

export function required<Key extends keyof CrackKinematicsCase>(
  parsed: CrackKinematicsCase,
  key: Key,
  example: string,
): NonNullable<CrackKinematicsCase[Key]> {
  const entry = parsed[key];
  if (entry !== undefined && entry !== null) return entry;
  throw new InputError(`The ${parsed.method} method needs "${key}".`, `Add, for example, ${key}: ${example}.`, {
    path: [key],
  });
}

/** The grid whose nodes are the body's. */
export function gridOf({ parsed, body }: Setting): Grid {
  const entry = parsed.mesh.rectangle ?? parsed.mesh.box;
  const shape = entry?.cells.map((count) => count + 1) ?? [];
  if (!entry || shape.reduce((product, count) => product * count) !== body.nodeCount) {
    throw new InputError(
      `The ${parsed.method} method needs a regular grid.`,
      "Give a rectangle or a box, and no element.",
      { path: ["mesh"] },
    );
  }
  return { shape, spacing: entry.size.map((length, axis) => length / entry.cells[axis]), origin: entry.origin };
}

export function clockOf(
  parsed: CrackKinematicsCase,
): Pick<Motion<null>, "steps" | "timeOf"> & { spanOf(step: number): Omit<TimeSpan, "step"> } {
  const { to, steps } = required(parsed, "time", "{ to: 1 }");
  const timeOf = (step: number): number => (to * step) / steps;
  return { steps, timeOf, spanOf: (step) => ({ from: timeOf(step - 1), to: timeOf(step) }) };
}

/** A time step in which the fastest of these velocities crosses half a cell, and at least ten to a recorded step. */
export function defaultIncrement(
  grid: Grid,
  { from, to }: Omit<TimeSpan, "step">,
  velocities: readonly Point[],
): number {
  const fastest = velocities.reduce(
    (most, velocity) =>
      Math.max(
        most,
        velocity.reduce((sum, value) => sum + Math.abs(value), 0),
      ),
    0,
  );
  return Math.min((to - from) / 10, (0.5 * Math.min(...grid.spacing)) / fastest);
}

/** The mean position of tips or front points, as monitors. */
export function frontMonitors(points: readonly Point[]): Record<string, number> {
  const mean = (axis: number): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return Object.fromEntries((points[0] ?? []).map((_, axis) => [`front${"XYZ"[axis]}`, mean(axis)]));
}
