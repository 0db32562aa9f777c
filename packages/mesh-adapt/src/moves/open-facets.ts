import type { Cohesion } from "../energy/joints";
import type { Potential } from "../minimise/potential";
import { type Cell, facetOf, jointSide, type Node, outwardNormal, replaced } from "../triangulation/cell";
import { along } from "../triangulation/vectors";

/** Facets whose traction is within this share of the largest open together. */
const TOGETHER = 0.02;

/** Gives each group of the cells around a node that still hang together a node of its own. Only one keeps a point force. Returns them all. */
export function part({ mesh, setting }: Pick<Potential, "mesh" | "setting">, node: Node): Node[] {
  const places = node.places.filter(
    (place) => setting.places[place].spread !== "points" || !setting.loadPlaces.includes(place),
  );
  const faces = [node];
  const left = new Set(mesh.around([node]));
  for (let first = true; left.size > 0; first = false) {
    const group = [...left].slice(0, 1);
    left.delete(group[0]);
    for (const cell of group) {
      cell.sides.forEach((label, side) => {
        if (jointSide(label) >= 0 || cell.nodes[side] === node) return;
        for (const other of mesh.around(facetOf(cell, side))) if (left.delete(other)) group.push(other);
      });
    }
    if (first) continue;
    const copy = mesh.createNode(node.position, node.displacement, places);
    mesh.apply({ removed: group, added: group.map((cell) => ({ ...cell, nodes: replaced(cell, node, copy) })) });
    faces.push(copy);
  }
  return faces;
}

/**
 * Makes cohesive facets of those between linear cells whose effective traction √(⟨tₙ⟩² + tₛ² / β²) is the largest, if that
 * has reached the strength (Ortiz and Pandolfi, 1999). Returns how many.
 */
export function openFacets(potential: Potential, { softening, shearRatio }: Cohesion): number {
  const { mesh, energy } = potential;
  const stresses = new Map<Cell, Float64Array>();
  for (const cell of mesh.cells) energy.ofMaterial(cell, undefined, ({ stress }) => stresses.set(cell, stress.slice()));
  const facets = [...mesh.cells].flatMap((cell) =>
    cell.sides.flatMap((label, side) => {
      const nodes = facetOf(cell, side);
      const pair = mesh.around(nodes);
      if (jointSide(label) >= 0 || pair.length < 2 || pair[0] !== cell) return [];
      const normal = outwardNormal(cell, side);
      const traction = normal.map((_, i) =>
        pair.reduce((sum, one) => sum + along(normal, stresses.get(one)?.subarray(3 * i) ?? []) / 2, 0),
      );
      const pull = along(traction, normal);
      const shear = Math.sqrt(Math.max(0, along(traction, traction) - pull ** 2));
      return { nodes, effective: Math.hypot(Math.max(0, pull), shear / shearRatio) };
    }),
  );
  const largest = facets.reduce((most, { effective }) => Math.max(most, effective), 0);
  const opened = facets.filter(
    ({ effective }) => effective >= Math.max(softening.tensileStrength, (1 - TOGETHER) * largest),
  );
  for (const { nodes } of opened) {
    const label = jointSide(mesh.joints.push(new Float64Array(nodes.length)) - 1);
    const removed = mesh.around(nodes);
    const relabel = (cell: Cell): Cell => ({
      ...cell,
      sides: cell.sides.with(
        cell.nodes.findIndex((corner) => !nodes.includes(corner)),
        label,
      ),
    });
    mesh.apply({ removed, added: removed.map(relabel) });
  }
  for (const node of new Set(opened.flatMap(({ nodes }) => nodes))) part(potential, node);
  return opened.length;
}
