import type { Body } from "@fissura/mesh";
import { cornersOfCell, cross, dot, minus, pointAt, unit } from "@fissura/mesh";
import type { ZeroSet } from "../contours/zero-set";
import { NearestSearch } from "../geometry/nearest-search";
import { rimOf } from "../geometry/rim";

export function cornersOfCells(body: Body, cells: readonly number[]): number[] {
  const nodes = new Set<number>();
  for (const cell of cells) for (const node of cornersOfCell(body, cell)) nodes.add(node);
  return [...nodes];
}

/**
 * Projects nodes on a zero set (Colombo and Massin 2011). Where the set ends, at a boundary or the edge of a band, the
 * distance is taken to its tangent plane: the distance to its rim would bend a surface that meets the boundary askew.
 */
export function projectNodes(
  body: Body,
  { mesh }: ZeroSet,
  nodes: readonly number[],
  visit: (node: number, distance: number, nearest: NearestSearch) => void,
): void {
  const { dimension, coordinates, cellNodes } = mesh;
  if (cellNodes.length === 0) return;
  const search = new NearestSearch(mesh);
  const onRim = new Uint8Array(coordinates.length / dimension);
  for (const { from, to } of rimOf(mesh)) onRim[from] = onRim[to] = 1;
  for (const node of nodes) {
    const [x, y, z] = pointAt(body.coordinates, node, dimension);
    let distance = search.find(x, y, z);
    if (search.interpolate(onRim) > 1 - 1e-9) {
      const corner = (k: number): number[] => pointAt(coordinates, cellNodes[dimension * search.cell + k], dimension);
      const normal = cross(minus(corner(1), corner(0)), dimension === 2 ? [0, 0, 1] : minus(corner(2), corner(0)));
      distance = Math.abs(dot(search.offset, unit(normal))) || distance;
    }
    visit(node, distance, search);
  }
}
