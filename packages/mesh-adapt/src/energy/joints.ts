import { cohesiveInterface, createInterfaceResponse, type InterfaceResponse, type Softening } from "@fissura/materials";
import { type Cell, cornerGradients, cornersOf, facetOf, jointSide, measureOf, type Node } from "../triangulation/cell";
import type { Triangulation } from "../triangulation/triangulation";
import { along, difference } from "../triangulation/vectors";

/** The law of facets that open. It sees the opening √(δₙ² + β² δₛ²), as in Ortiz and Pandolfi (1999). */
export interface Cohesion {
  readonly softening: Softening;
  /** β: the strength in shear over that in tension. */
  readonly shearRatio: number;
}

/** Two nodes that were one, on a cohesive facet. */
export interface JointPoint {
  readonly joint: number;
  readonly corner: number;
  readonly nodes: readonly [Node, Node];
  /** That of the first node. */
  readonly cell: Cell;
  /** The answer of the law to the nodes as they are now. It is valid until the next one. */
  respond(): JointResponse;
}

export interface JointResponse extends InterfaceResponse {
  readonly jump: readonly number[];
  readonly normal: readonly number[];
  readonly area: number;
}

/** A facet opens elastically by this share of its fracture energy over its strength, so that its energy has a Hessian. */
const ELASTIC_SHARE = 1e-3;

function stiffnessOf({ tensileStrength, fractureEnergy }: Softening): number {
  return tensileStrength ** 2 / (ELASTIC_SHARE * fractureEnergy);
}

/** The share of its fracture energy that a point in this state has taken. */
export function spentShare(state: number, { softening }: Cohesion): number {
  return softening.work(Math.sqrt((2 * state) / stiffnessOf(softening))) / softening.fractureEnergy;
}

/** The area that has taken more than half its fracture energy. Many more facets open a little, and close again. */
export function crackAreaOf(points: readonly JointPoint[], cohesion: Cohesion): number {
  return points.reduce((sum, { respond }) => {
    const { state, area } = respond();
    return spentShare(state[0], cohesion) > 1 / 2 ? sum + area : sum;
  }, 0);
}

/** The law with faces that press on each other instead of passing through. Its dissipation is all since the facet opened. */
function lawOf({
  softening,
  shearRatio,
}: Cohesion): (jump: number[], normal: number[], state: number) => InterfaceResponse {
  const stiffness = stiffnessOf(softening);
  const law = cohesiveInterface(softening, { normalStiffness: stiffness, shearStiffness: shearRatio ** 2 * stiffness });
  const response = createInterfaceResponse(1);
  const [past, across] = [createInterfaceResponse(1), Float64Array.of(1, 0, 0)];
  const dissipatedAt = (state: number): number => {
    if (state === 0) return 0;
    law.update(Float64Array.of(Math.sqrt((2 * state) / stiffness), 0, 0), across, new Float64Array(1), past);
    return past.dissipation;
  };
  return (jump, normal, state) => {
    const overlap = Math.min(0, along(jump, normal));
    const [open, unit] = [new Float64Array(3), new Float64Array(3)];
    open.set(jump.map((value, i) => value - overlap * normal[i]));
    unit.set(normal);
    law.update(open, unit, Float64Array.of(state), response);
    response.dissipation += dissipatedAt(state);
    if (overlap === 0) return response;
    const { traction, tangent } = response;
    const left = unit.reduce((sum, value, i) => sum + value * along(normal, tangent.subarray(3 * i, 3 * i + 3)), 0);
    for (let i = 0; i < 3; i++) {
      traction[i] += stiffness * overlap * unit[i];
      for (let j = 0; j < 3; j++) tangent[3 * i + j] += (stiffness - left) * unit[i] * unit[j];
    }
    response.storedEnergy += (stiffness * overlap ** 2) / 2;
    return response;
  };
}

/** The corners of a cohesive facet in the order of its states, which is the same on both faces. */
export function jointCorners(cell: Cell, side: number): Node[] {
  return facetOf(cell, side).sort((a, b) => difference(a.position, b.position).find((gap) => gap !== 0) ?? 0);
}

/** The two faces of each cohesive facet, by its number. A patch may have fewer. */
export function facesOf(mesh: Triangulation): { cell: Cell; side: number }[][] {
  const faces = mesh.joints.map((): { cell: Cell; side: number }[] => []);
  for (const cell of mesh.cells)
    cell.sides.forEach((label, side) => void faces[jointSide(label)]?.push({ cell, side }));
  return faces;
}

/** For each node on a cohesive facet, all that are at its place on the faces of the crack, oldest first. */
export function twinsOf(mesh: Triangulation): Map<Node, Node[]> {
  const twins = new Map<Node, Node[]>();
  for (const pair of facesOf(mesh)) {
    const [first, second] = pair.map(({ cell, side }) => jointCorners(cell, side));
    second?.forEach((other, corner) => {
      const all = new Set([first[corner], other].flatMap((node) => twins.get(node) ?? node));
      const sorted = [...all].sort((a, b) => a.id - b.id);
      for (const node of sorted) twins.set(node, sorted);
    });
  }
  return twins;
}

/** The points of the surface energy in (7.2) of Mosler (2007): one at each corner where a facet has parted. */
export function jointPoints(mesh: Triangulation, cohesion: Cohesion, thickness: number): JointPoint[] {
  const law = lawOf(cohesion);
  return facesOf(mesh).flatMap((pair, joint) => {
    const [first, second = []] = pair.map(({ cell, side }) => jointCorners(cell, side));
    return second.flatMap((other, corner): JointPoint[] => {
      const [node, { cell, side }] = [first[corner], pair[0]];
      if (node === other) return [];
      const corners = cornersOf(cell);
      const respond = (): JointResponse => {
        const inward = cornerGradients(corners)[side];
        const length = Math.hypot(...inward);
        const [jump, normal] = [
          difference(other.displacement, node.displacement),
          inward.map((value) => -value / length),
        ];
        const area = thickness * measureOf(corners) * length;
        return { ...law(jump, normal, mesh.joints[joint][corner]), jump, normal, area };
      };
      return [{ joint, corner, cell, nodes: [node, other], respond }];
    });
  });
}
