import {
  type CrackSegment,
  nearestOf,
  type Outline,
  type PlaneCrackState,
  polylinesOf,
  type Segment,
  turned,
} from "@fissura/fe-core";
import { distance, interpolate, nodePosition, nodesOfFacet, type Point } from "@fissura/mesh";
import { dot, plus } from "../kinematics/voigt";
import type { Footing } from "./footing";

/** A band that ends within this many sides of a footing's edge belongs to that edge. */
const NEAR = 2;
/** It is moved to this share of a side beyond it. */
const CLEARANCE = 0.25;

/** A line turned and stretched about its first point, so that it ends at `to`. A kink instead would hinder the slip. */
function swung(line: readonly Point[], to: Point): Point[] {
  const [chord, wanted] = [line[line.length - 1], to].map((end) => plus(end, line[0], -1));
  const [along, aside] = [chord, turned(chord)].map((axis) => dot(wanted, axis) / dot(chord, chord));
  return line.map((point) => {
    const arm = plus(point, line[0], -1);
    return plus(plus(line[0], arm, along), turned(arm), aside);
  });
}

/** The line of a band, with its last point moved out from under a footing if it lies near an edge. */
function cleared(outline: Outline, { on }: Footing, line: readonly Point[]): readonly Point[] {
  const { body } = outline;
  const sides = Array.from(on.facets, (facet) => Array.from(nodesOfFacet(body, facet)));
  const lines = sides.map(([from, to]): Segment => [nodePosition(body, from), nodePosition(body, to)]);
  const end = line[line.length - 1];
  if (nearestOf(lines, end).distance > 1e-6 * body.bounds.size) return line;
  const nodes = sides.flat();
  for (const side of sides) {
    for (const [outer, inner] of [side, side.toReversed()]) {
      if (nodes.indexOf(outer) !== nodes.lastIndexOf(outer)) continue;
      const [edge, next] = [outer, inner].map((node) => nodePosition(body, node));
      const reach = NEAR * distance(edge, next);
      const beyond = interpolate(edge, next, -CLEARANCE);
      // Where the body ends with the footing, a band can only come up under it.
      const onSurface = outline.nearest(beyond).distance < 1e-6 * reach;
      if (onSurface && distance(line[0], edge) > reach && distance(end, edge) < reach) return swung(line, beyond);
    }
  }
  return line;
}

/**
 * Slip lines fan out from the edge of a footing, but one that is traced through cells may come up just under it. The
 * footing would then bridge the band, and rest on the node at its edge. This moves such an end of one band outside.
 */
export function pastFootings(outline: Outline, footings: readonly Footing[], state: PlaneCrackState): PlaneCrackState {
  const [given] = polylinesOf(state);
  if (!given?.length || state.tips.length > 0 || footings.length === 0) return state;
  const line = footings.reduce(
    (points: readonly Point[], footing) =>
      cleared(outline, footing, cleared(outline, footing, points.toReversed()).toReversed()),
    given,
  );
  const segments = line
    .slice(1)
    .map((to, k): CrackSegment => ({ crack: 0, end: "end", from: line[k], to, grown: true }));
  return { ...state, segments };
}
