import { InputError } from "@fissura/errors";
import { type CrackLevelSets, type CrackShape, crackSurface, createCrack, readStl } from "@fissura/levelset";
import type { Body, Mesh, Point } from "@fissura/mesh";
import { createMesh } from "@fissura/mesh";
import { type CaseContext, type CasePath, within } from "@fissura/workflow";
import { parametric } from "./expressions";
import type { ShapeEntry } from "./schema";

/** A crack of a case, in the form that each method needs. */
export interface Shape {
  mesh(time: number): Mesh;
  levelSets(): CrackLevelSets;
}

export function buildShape(entry: ShapeEntry, body: Body, context: CaseContext, path: CasePath): Shape {
  if ((entry.polyline !== undefined || entry.curve !== undefined) !== (body.dimension === 2)) {
    throw new InputError(
      `This shape does not fit a ${body.dimension === 2 ? "plane" : "solid"} mesh.`,
      body.dimension === 2 ? "Give a polyline or a curve." : "Give a disc, ellipse, polygon, patch or STL file.",
      { path },
    );
  }
  const mesh = meshMaker(entry, context, path);
  // The schema has checked that an entry with no mesh is a disc, an ellipse or a polygon.
  const levelSets = (): CrackLevelSets => {
    const shape = mesh ? { surface: mesh(0) } : (entry as CrackShape);
    return within(path, () => createCrack(body, shape));
  };
  return { levelSets, mesh: mesh ?? (() => crackSurface(body, levelSets())) };
}

function meshMaker(
  { polyline, curve, patch, file }: ShapeEntry,
  context: CaseContext,
  path: CasePath,
): Shape["mesh"] | undefined {
  if (polyline) return () => lineThrough(polyline);
  if (curve) {
    const at = parametric(curve.at, [...path, "curve", "at"]);
    return (time) => lineThrough(shares(curve.divisions).map((u) => at([u, 0], time)));
  }
  if (patch) {
    const at = parametric(patch.at, [...path, "patch", "at"]);
    const [columns, rows] = patch.divisions;
    const triangles = Array.from({ length: columns * rows }, (_, cell) => cell + Math.floor(cell / columns)).flatMap(
      (node) => [0, 1, columns + 2, 0, columns + 2, columns + 1].map((corner) => node + corner),
    );
    return (time) =>
      createMesh(
        "tri3",
        3,
        shares(rows).flatMap((v) => shares(columns).flatMap((u) => at([u, v], time))),
        triangles,
      );
  }
  const read = file === undefined ? file : within([...path, "file"], () => readStl(context.readFile(file)));
  return read && (() => read);
}

function shares(divisions: number): number[] {
  return Array.from({ length: divisions + 1 }, (_, index) => index / divisions);
}

function lineThrough(points: readonly Point[]): Mesh {
  return createMesh(
    "line2",
    2,
    points.flat(),
    points.slice(1).flatMap((_, index) => [index, index + 1]),
  );
}
