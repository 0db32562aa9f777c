import type { CasePath } from "../app";

/** A path as users write it, such as `cracks[0].polyline`. */
export function formatPath(path: CasePath): string {
  return path.map((key, index) => (typeof key === "number" ? `[${key}]` : index > 0 ? `.${key}` : key)).join("");
}

const PATH_STEP = /\[(-?\d+|\*)\]|\["([^"]*)"\]|(?:^|\.)([^.[\]]+)/gy;

/** The keys and positions in `a.b[0]` or `a["b.c"][*]`; undefined if the text is not a path. */
export function parsePath(text: string): CasePath | undefined {
  const steps = [...text.matchAll(PATH_STEP)];
  if (steps.length === 0 || steps.map(([step]) => step).join("") !== text) return undefined;
  return steps.map(([, position, quoted, key]) => {
    const step = position ?? key;
    return quoted ?? (/^-?\d+$/.test(step) ? Number(step) : step);
  });
}

export function startsWith(path: CasePath, prefix: CasePath): boolean {
  return prefix.every((key, index) => String(key) === String(path[index]));
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** What a list holds at a position, or a record under a key of its own. */
export function childOf(parent: unknown, key: string | number): unknown {
  if (Array.isArray(parent)) return typeof key === "number" ? parent.at(key) : undefined;
  return isRecord(parent) && Object.hasOwn(parent, key) ? parent[key] : undefined;
}
