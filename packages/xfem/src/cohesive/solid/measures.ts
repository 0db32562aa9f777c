import { type Body, distance, norm, type Point } from "@fissura/mesh";
import type { CohesiveCracks } from "../cohesive-cracks";
import { crossingsOf } from "./cell-geometry";
import { cornersOfFace } from "./solid-surface";
import type { Facet, SolidCrackState } from "./state";
import { areaVector } from "./vectors";

export interface SolidCrackMeasures {
  /** Of the cohesive surface in the undeformed body, without notches. */
  readonly area: number;
  /** Two opposite corners of the box round that surface; none before anything has cracked. */
  readonly box?: readonly [Point, Point];
  /** The largest distance between the points at which two facets cross one edge. */
  readonly largestGap: number;
  /** How many nodes a fitted plane would have moved to the other side. */
  readonly conflicts: number;
}

function largestGap(body: Body, facets: readonly Facet[]): number {
  const onEdge = new Map<string, Point[]>();
  let gap = 0;
  for (const { edge, at } of facets.flatMap(({ cell, levels }) => crossingsOf(body, cell, levels))) {
    const key = edge.toSorted((a, b) => a - b).join();
    const others = onEdge.get(key) ?? [];
    for (const other of others) gap = Math.max(gap, distance(other, at));
    onEdge.set(key, [...others, at]);
  }
  return gap;
}

export function measureSolidCracks({ surface, space }: CohesiveCracks<SolidCrackState>): SolidCrackMeasures {
  const { partition, state } = surface;
  const triangles = partition.faces
    .filter((face) => surface.cutOf(face.tag).grown)
    .map((face) => cornersOfFace(partition, face));
  const bound = (pick: typeof Math.min): Point =>
    triangles.flat().reduce((best, point) => best.map((value, axis) => pick(value, point[axis])));
  return {
    area: triangles.reduce((sum, corners) => sum + norm(areaVector(corners)), 0),
    box: triangles.length > 0 ? [bound(Math.min), bound(Math.max)] : undefined,
    largestGap: largestGap(space.body, state.facets),
    conflicts: state.conflicts.length,
  };
}
