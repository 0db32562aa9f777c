import { nodePosition } from "@fissura/mesh";
import { type Load, type Place, type Value, valueAt } from "../model/solid-model";
import { Basis, MOST_UNKNOWNS } from "../space/basis";
import { atPosition, overCell, overFacet, type PointVisitor } from "../space/integrate";
import type { Space } from "../space/space";

const local = new Float64Array(MOST_UNKNOWNS);

/** Adds the work of a force at the point where the basis stands to a global vector. */
export function addPointForce(basis: Basis, force: ArrayLike<number>, weight: number, vector: Float64Array): void {
  basis.addForce(force, weight, local.fill(0, 0, basis.count));
  for (let k = 0; k < basis.count; k++) vector[basis.unknowns[k]] += local[k];
}

/** Visits a place with weights that add up to 1: its point, or else its cells, its facets or its nodes. */
function overPlace(basis: Basis, place: Place, visit: PointVisitor): void {
  const sweep = (visitor: PointVisitor): void => {
    if (place.point) atPosition(basis, place.point, visitor);
    else if (place.cells.length > 0) for (const cell of place.cells) overCell(basis, cell, visitor);
    else if (place.facets.length > 0) for (const facet of place.facets) overFacet(basis, facet, visitor);
    else for (const node of place.nodes) atPosition(basis, nodePosition(basis.space.body, node), visitor);
  };
  let total = 0;
  sweep((weight) => {
    total += weight;
  });
  // Facets on the axis of an axisymmetric body have no area.
  if (total === 0 && place.facets.length > 0) overPlace(basis, { ...place, facets: place.cells }, visit);
  else sweep((weight, normal) => visit(weight / total, normal));
}

/** The nodal forces of loads at a load factor. */
export function loadVector(space: Space, loads: readonly Load[], loadFactor: number): Float64Array {
  const vector = new Float64Array(space.unknownCount);
  const basis = new Basis(space);
  const at = (value: Value): number => valueAt(value, basis.mapping.position, loadFactor);
  const spread =
    (density: readonly Value[]): PointVisitor =>
    (weight) =>
      addPointForce(basis, density.map(at), weight, vector);
  for (const load of loads) {
    if ("force" in load) overPlace(basis, load.on, spread(load.force));
    else if ("bodyForce" in load) for (const cell of load.on.cells) overCell(basis, cell, spread(load.bodyForce));
    else {
      const visit: PointVisitor =
        "traction" in load
          ? spread(load.traction)
          : (weight, normal) => addPointForce(basis, normal, -weight * at(load.pressure), vector);
      for (const facet of load.on.facets) overFacet(basis, facet, visit);
    }
  }
  return vector;
}
