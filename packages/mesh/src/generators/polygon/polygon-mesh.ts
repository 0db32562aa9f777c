import { type Mesh, nodesOfFacet } from "../../mesh";
import { PLANE_ELEMENTS } from "../grid";
import { requireElement } from "../options";
import { withMidEdgeNodes } from "../uniform-mesh";
import { divideBoundary } from "./boundary";
import { checkDomain } from "./check-domain";
import { type Disc, Domain, type Side } from "./domain";
import { boxAround, boxSearch } from "./plane";
import { holeNames, nameGroups } from "./polygon-groups";
import type { PolygonOptions } from "./polygon-options";
import { Refiner } from "./refiner";
import { sizeField } from "./size-sources";
import { smooth } from "./smoothing";
import { splitIntoQuads } from "./split-into-quads";
import { toMesh } from "./to-mesh";
import { triangulateBoundary } from "./triangulate-boundary";

/**
 * A graded mesh of a polygon with holes. No triangle has an angle under 25°, except at a corner under 60°.
 * Its groups are `outline`, `edge1`..., `hole1`..., and whichever of `left`, `right`, `bottom` and `top` have edges.
 * @throws InputError on bad options, an outline that crosses itself, or holes that overlap or leave the outline
 */
export function polygonMesh(options: PolygonOptions): Mesh {
  const element = options.element ?? "tri3";
  requireElement(element, PLANE_ELEMENTS, "polygon");
  const quads = element === "quad4" || element === "quad8";
  const domain = new Domain(options);
  const holes = holeNames(options.holes ?? []);
  checkDomain(domain);
  const sidesIn = boxSearch(domain.polygons.flat(), (side) => boxAround([side.from, side.to]));
  const boundary = divideBoundary(domain, sizeField(domain, options, quads, sidesIn), sidesIn);

  const triangulation = triangulateBoundary(boundary);
  const refiner = new Refiner(triangulation, boundary);
  refiner.clearBoundary();
  refiner.advanceFront();
  smooth(triangulation, 2);
  refiner.mendShapes();
  smooth(triangulation, 3);

  const { mesh: triangles, parts } = toMesh(triangulation, boundary, domain);
  let mesh = roundHoles(triangles, parts);
  if (element !== "tri3") mesh = roundHoles(withMidEdgeNodes(mesh, "tri6"), parts);
  if (quads) mesh = splitIntoQuads(mesh);
  if (element === "quad8") mesh = roundHoles(withMidEdgeNodes(mesh, "quad8"), parts);
  return { ...mesh, groups: nameGroups(mesh, parts, domain, holes) };
}

/** Moves the nodes round each circular hole onto its circle, in place. */
function roundHoles(mesh: Mesh, parts: readonly (Side | Disc)[]): Mesh {
  const { coordinates } = mesh;
  for (const [index, part] of parts.entries()) {
    if (!("center" in part)) continue;
    const { center, radius } = part.given;
    for (const node of Array.from(mesh.groups[index].facets).flatMap((facet) => nodesOfFacet(mesh, facet))) {
      const [dx, dy] = [coordinates[2 * node] - center[0], coordinates[2 * node + 1] - center[1]];
      const scale = radius / Math.hypot(dx, dy);
      coordinates.set([center[0] + scale * dx, center[1] + scale * dy], 2 * node);
    }
  }
  return mesh;
}
