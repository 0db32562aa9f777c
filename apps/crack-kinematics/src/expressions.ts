import { InputError } from "@fissura/errors";
import type { VectorField } from "@fissura/levelset";
import type { Point } from "@fissura/mesh";
import { type CasePath, compileValue } from "@fissura/workflow";

type Entry = number | string;
export type ScalarField = (point: Point, time: number) => number;

export function usesTime(entry: Entry): boolean {
  return /\bt\b/.test(String(entry));
}

/** Here t is no load factor, so an expression without it is steady. */
export function scalarField(entry: Entry, path: CasePath): ScalarField {
  const value = compileValue(entry, path);
  if (typeof value === "number") return () => value;
  const isSteady = !usesTime(entry);
  return (point, time) => value(point[0], point[1], point[2] ?? 0, isSteady ? 1 : time);
}

export function requireComponents(entries: readonly Entry[], dimension: number, path: CasePath): void {
  if (entries.length === dimension) return;
  throw new InputError(
    `This has ${entries.length} components, but the mesh has ${dimension} axes.`,
    "Give one for each axis.",
    { path },
  );
}

export function vectorField(entries: readonly Entry[], dimension: number, path: CasePath): VectorField {
  requireComponents(entries, dimension, path);
  const components = entries.map((entry, axis) => scalarField(entry, [...path, axis]));
  return (point, time) => components.map((component) => component(point, time));
}

/** A position as a function of the parameters u and v, which take the places of x and y. */
export function parametric(entries: readonly Entry[], path: CasePath): VectorField {
  const components = entries.map((entry, axis) => {
    const location = { path: [...path, axis] };
    if (/\b[xyz]\b/.test(String(entry)))
      throw new InputError("A position cannot depend on x, y or z.", "Write it in u, v and t.", location);
    const renamed = String(entry).replace(/\b[uv]\b/g, (name) => (name === "u" ? "x" : "y"));
    const asTyped = <Result>(task: () => Result): Result => {
      try {
        return task();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const restore = (text: string): string => text.replace(/\bx\b/g, "u").replace(/\by\b/g, "v").replace(" z,", "");
        throw new InputError(restore(error.message), restore(error.fix), location);
      }
    };
    const field = asTyped(() => scalarField(renamed, location.path));
    return (point: Point, time: number): number => asTyped(() => field(point, time));
  });
  return (point, time) => components.map((component) => component(point, time));
}
