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
