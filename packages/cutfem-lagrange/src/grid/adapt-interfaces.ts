import { distance, type Point } from "@fissura/mesh";
import { linkSides, type Side } from "../geometry/region";
import { type Edge, type Tessellation, tessellate } from "../geometry/tessellation";
import { type Grid, inCells, nodesAlong } from "./grid";

/** An offset below this share of a cell is round-off, and says nothing about the side that an interface passes on. */
const ON_NODE = 1e-9;

function corners({ start, end, far }: Edge, grid: Grid, tolerance: number): Point[] {
  const [from, to] = [inCells(grid, start), inCells(grid, end)];
  const kinks: Point[] = [];
  nodesAlong(from, to, (node, axis, offset, away) => {
    if (far < 0) return false;
    if (away >= tolerance || Math.min(distance(node, from), distance(node, to)) < 4 * tolerance) return true;
    const moved = node.with(axis, node[axis] + (offset < -ON_NODE ? -2 : 2) * tolerance);
    kinks.push(moved.map((value, k) => grid.origin[k] + value * grid.spacing[k]));
    return true;
  });
  return [start, ...kinks, end];
}

/**
 * Csati (2019), Algorithm 3.3, second strategy. The crossings within `tolerance` cells of a node become one point,
 * twice as far along one of its edges, and the interface is led through that. Junctions and the boundary stay.
 */
export function adaptInterfaces(tessellation: Tessellation, grid: Grid, tolerance: number): Tessellation {
  const sides = tessellation.grains.map((): Side[] => []);
  for (const edge of tessellation.edges) {
    const path = corners(edge, grid, tolerance);
    for (let k = 1; k < path.length; k++) {
      sides[edge.near].push([path[k - 1], path[k]]);
      if (edge.far >= 0) sides[edge.far].push([path[k], path[k - 1]]);
    }
  }
  return tessellate(
    tessellation.grains.map(({ name }, grain) => {
      const regions = linkSides(sides[grain]);
      return { name, ...regions[regions.length - 1] };
    }),
  );
}
