import { type Body, cellShape, FACETS_PER_CELL, nodePosition, nodesOfFacet } from "@fissura/mesh";
import { type Grain, linkSides, type Side } from "./region";

/** The grains that these cells of a plane body make: one for each connected part. Curved sides become chords. */
export function grainsOfCells(body: Body, cells: Iterable<number>, name: string): Grain[] {
  const members = new Set(cells);
  const points = new Map<number, number[]>();
  const pointOf = (node: number): number[] => {
    const point = points.get(node) ?? nodePosition(body, node);
    points.set(node, point);
    return point;
  };
  const sides = [...members].flatMap((cell) =>
    cellShape(body, cell).facets.flatMap((_, side): Side[] => {
      const facet = cell * FACETS_PER_CELL + side;
      if (members.has(body.across[facet])) return [];
      const [start, end] = nodesOfFacet(body, facet);
      return [[pointOf(start), pointOf(end)]];
    }),
  );
  const regions = linkSides(sides);
  return regions.map((region, part) => ({ ...region, name: regions.length > 1 ? `${name}, part ${part + 1}` : name }));
}
