import type { SolidModel } from "@fissura/fe-core";
import { type CellShape, cellShape, centroid, distance, facetCornerCount, interpolate } from "@fissura/mesh";
import type { Cell } from "../kinematics/cell";
import { dot, type Matrix, plus, type Vector } from "../kinematics/voigt";
import type { CellCrack, Plane } from "./options";

/** 1 for each node beyond a plane. One that lies on it, to within `hair`, counts as behind. */
export function sidesOf(nodes: Matrix, { point, normal }: Plane, hair: number): number[] {
  return nodes.map((node) => Number(dot(plus(node, point, -1), normal) > hair));
}

/** The edges of a cell whose corners a crack parts, and where on each its plane comes nearest. */
export function cutEdges(
  shape: CellShape,
  nodes: Matrix,
  { point, axes, sides }: Pick<CellCrack, "point" | "axes" | "sides">,
): { corners: readonly [number, number]; at: Vector }[] {
  const heights = nodes.map((node) => dot(plus(node, point, -1), axes[0]));
  return shape.facets.flatMap((facet) => {
    const ring = facet.slice(0, facetCornerCount(shape.dimension, facet.length));
    return ring.flatMap((a, k) => {
      // Every edge is met once in each direction.
      const b = ring[(k + 1) % ring.length];
      if (sides[a] >= sides[b]) return [];
      const share = Math.min(1, Math.max(0, heights[a] / (heights[a] - heights[b]) || 0));
      return [{ corners: [a, b] as const, at: interpolate(nodes[a], nodes[b], share) }];
    });
  });
}

/** A cell's crack as one segment, or in a solid as a fan of triangles. */
export function simplicesOf({ body }: SolidModel, cell: Cell, crack: CellCrack): Matrix[] {
  const corners = cutEdges(cellShape(body, cell.index), cell.nodes, crack).map(({ at }) => at);
  const [, along, third] = crack.axes;
  if (!third) return [corners.slice(0, 2)];
  const middle = centroid(corners);
  const angle = (at: Vector): number => Math.atan2(dot(plus(at, middle, -1), third), dot(plus(at, middle, -1), along));
  const [first, ...rest] = corners.sort((a, b) => angle(a) - angle(b));
  return rest.slice(1).map((corner, k) => [first, rest[k], corner]);
}

export function areaOf(model: SolidModel, cell: Cell, crack: CellCrack): number {
  const [, along, third] = crack.axes;
  return simplicesOf(model, cell, crack).reduce((sum, [a, b, c]) => {
    if (!c) return sum + distance(a, b) * (model.kind === "axisymmetric" ? Math.PI * (a[0] + b[0]) : model.thickness);
    const [u, v] = [plus(b, a, -1), plus(c, a, -1)];
    return sum + Math.abs(dot(u, along) * dot(v, third) - dot(u, third) * dot(v, along)) / 2;
  }, 0);
}
