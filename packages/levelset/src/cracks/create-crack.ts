import { InputError } from "@fissura/errors";
import type { Body, Mesh, Point } from "@fissura/mesh";
import { fillMidEdgeNodes } from "../geometry/simplices";
import { type CrackLevelSets, crackPatch, requireSolid, snapOf } from "./crack";
import { type Disc, discField, type Ellipse, ellipseField, polygonField, type ShapeField } from "./shapes/planar";
import { surfaceField } from "./shapes/triangulated";

/** A shape may reach past the body. An edge of a polygon or surface that lies on the boundary is a mouth. */
export type CrackShape =
  | { readonly disc: Disc }
  | { readonly ellipse: Ellipse }
  | { readonly polygon: readonly Point[] }
  | { readonly surface: Mesh };

function fieldOf(body: Body, shape: CrackShape): ShapeField {
  if ("disc" in shape) return discField(body, shape.disc);
  if ("ellipse" in shape) return ellipseField(body, shape.ellipse);
  return "polygon" in shape ? polygonField(body, shape.polygon) : surfaceField(body, shape.surface);
}

/**
 * The level sets of a shape at the nodes of a solid body.
 * @param options.allowEmpty accept a crack that the mesh does not see, as when it is yet to be refined
 * @throws InputError if the shape is malformed, or cuts no cell
 */
export function createCrack(body: Body, shape: CrackShape, options: { allowEmpty?: boolean } = {}): CrackLevelSets {
  requireSolid(body);
  const field = fieldOf(body, shape);
  const snap = snapOf(body);
  const crack = { normal: new Float64Array(body.nodeCount), tangent: new Float64Array(body.nodeCount) };
  for (let node = 0; node < body.nodeCount; node++) {
    const [normal, tangent] = field(node);
    crack.normal[node] = Math.abs(normal) <= snap ? 0 : normal;
    crack.tangent[node] = Math.abs(tangent) <= snap ? 0 : tangent;
  }
  fillMidEdgeNodes(body, crack.normal);
  fillMidEdgeNodes(body, crack.tangent);
  if (!options.allowEmpty && !crackPatch(body, crack).tangent.some((value) => value < 0)) {
    throw new InputError(
      "The crack cuts no cell: it lies outside the body, on its surface, or between the nodes.",
      "Check its position, or use cells smaller than a third of its width.",
    );
  }
  return crack;
}
