import { type Group, type Mesh, nodesOfFacet } from "../../mesh";
import { SIDE_NAMES } from "../grid";
import { optionError } from "../options";
import { facetGroup } from "../uniform-mesh";
import type { Disc, Domain, Side } from "./domain";
import type { Hole } from "./polygon-options";

/** @throws InputError if a hole takes a name that the outline's groups use */
export function holeNames(holes: readonly Hole[]): string[] {
  return holes.map(({ name }, index) => {
    if (name === undefined) return `hole${index + 1}`;
    if (typeof name === "string" && !/^(\s*|outline|edge\d+|left|right|bottom|top)$/i.test(name)) return name;
    throw optionError(
      ["holes", index, "name"],
      `A hole cannot be named "${name}".`,
      'Choose a name other than "outline", "left", "right", "bottom", "top" and "edge1", "edge2", ...',
    );
  });
}

/** Gathers the groups of a mesh, one for each of `parts`, into those that the user sees. */
export function nameGroups(
  mesh: Mesh,
  parts: readonly (Side | Disc)[],
  domain: Domain,
  holes: readonly string[],
): Group[] {
  const edges = domain.polygons[0].map((side) => side.number).sort((a, b) => a - b);
  const boxSides = SIDE_NAMES.slice(0, 2).flat();
  const names = [...boxSides, "outline", ...edges.map((number) => `edge${number}`), ...holes];
  const members = new Map<string, number[]>(names.map((name) => [name, []]));
  const onBox = (facet: number, index: number): boolean => {
    const [axis, end] = [index >> 1, index & 1];
    const level = domain.box[axis + 2 * end];
    return nodesOfFacet(mesh, facet).every(
      (node) => Math.abs(mesh.coordinates[2 * node + axis] - level) <= 1e-9 * domain.extent,
    );
  };
  for (const [index, part] of parts.entries()) {
    for (const facet of mesh.groups[index].facets) {
      const own =
        part.loop === 0 && "number" in part
          ? ["outline", `edge${part.number}`, ...boxSides.filter((_, side) => onBox(facet, side))]
          : [holes[part.loop - 1]];
      for (const name of own) members.get(name)?.push(facet);
    }
  }
  return [...members].filter(([, facets]) => facets.length > 0).map(([name, facets]) => facetGroup(name, facets));
}
