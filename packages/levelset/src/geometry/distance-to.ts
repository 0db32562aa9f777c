import type { Mesh, Point } from "@fissura/mesh";
import { NearestSearch } from "./nearest-search";

/** Makes the function that gives the Euclidean distance to meshes of points, segments or triangles. */
export function distanceTo(meshes: readonly Mesh[]): (point: Point) => number {
  const searches = meshes.map((mesh) => new NearestSearch(mesh));
  return (point) =>
    searches.reduce(
      (least, search) => Math.min(least, search.find(point[0], point[1], point[2] ?? 0)),
      Number.POSITIVE_INFINITY,
    );
}

/** Makes the function that gives the distance to such a mesh, and the value of a nodal field at its nearest point. */
export function nearestValue(
  mesh: Mesh,
  field: ArrayLike<number>,
): (point: Point) => { distance: number; value: number } {
  const search = new NearestSearch(mesh);
  return (point) => ({ distance: search.find(point[0], point[1], point[2] ?? 0), value: search.interpolate(field) });
}
