import { centroid, depthInSimplex, nodesOfCell, type Point } from "@fissura/mesh";
import type { Region, Space } from "./space";

function regionHolding(space: Space, cell: number, point: Point): Region | undefined {
  const depth = (region: Region): number =>
    Math.max(...region.simplices.map((corners) => depthInSimplex(corners, point)));
  return space.regions.get(cell)?.reduce((best, next) => (depth(next) > depth(best) ? next : best));
}

/**
 * Carries a displacement to a space with further cuts. Each copy of a node takes the value that its part of the body
 * had, so the field stays the same. Extra unknowns start at zero, unless the space is the same.
 */
export function transferDisplacement(from: Space, to: Space): (displacement: Float64Array) => Float64Array {
  if (from === to) return (displacement) => displacement.slice();
  const { dimension, nodeCount } = to.body;
  const source = new Int32Array(to.unknownCount).fill(-1);
  const link = (node: number, copy: number, oldCopy: number): void => {
    for (let i = 0; i < dimension; i++) {
      source[to.unknownStart[node] + dimension * copy + i] = from.unknownStart[node] + dimension * oldCopy + i;
    }
  };
  for (let node = 0; node < nodeCount; node++) link(node, 0, 0);
  for (const cell of new Set([...from.regions.keys(), ...to.regions.keys()])) {
    for (const region of to.regionsOf(cell)) {
      if (region?.simplices.length === 0) continue;
      const old = region ? regionHolding(from, cell, centroid(region.simplices[0])) : from.regions.get(cell)?.[0];
      nodesOfCell(to.body, cell).forEach((node, a) => {
        link(node, region?.piece.copies[a] ?? 0, old?.piece.copies[a] ?? 0);
      });
    }
  }
  return (displacement) => Float64Array.from(source, (unknown) => (unknown < 0 ? 0 : displacement[unknown]));
}
