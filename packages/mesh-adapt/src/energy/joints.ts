import { cohesiveInterface, createInterfaceResponse, type InterfaceResponse, type Softening } from "@fissura/materials";
import {
  type Cell,
  cornerGradients,
  cornersOf,
  facetOf,
  jointSide,
  measureOf,
  type Node,
  outwardNormal,
} from "../triangulation/cell";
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
  readonly area: number;
  /** The answer of the law to the nodes' present displacements. It is valid until the next one. */
  respond(): InterfaceResponse;
}

/** A facet opens elastically by this share of its fracture energy over its strength, so that its energy has a Hessian. */
const ELASTIC_SHARE = 1e-3;

function stiffnessOf({ tensileStrength, fractureEnergy }: Softening): number {
  return tensileStrength ** 2 / (ELASTIC_SHARE * fractureEnergy);
}

/** The area that has taken more than half its fracture energy. Many more facets open a little, and close again. */
export function crackAreaOf(points: readonly JointPoint[], { softening }: Cohesion): number {
  return points.reduce((sum, { area, respond }) => {
    const widest = Math.sqrt((2 * respond().state[0]) / stiffnessOf(softening));
    return softening.work(widest) > softening.fractureEnergy / 2 ? sum + area : sum;
  }, 0);
}

/** The law with faces that press on each other instead of passing through. */
function lawOf({
  softening,
  shearRatio,
}: Cohesion): (jump: number[], normal: number[], state: number) => InterfaceResponse {
  const stiffness = stiffnessOf(softening);
  const law = cohesiveInterface(softening, { normalStiffness: stiffness, shearStiffness: shearRatio ** 2 * stiffness });
  const response = createInterfaceResponse(1);
  return (jump, normal, state) => {
    const overlap = Math.min(0, along(jump, normal));
    const [open, unit] = [new Float64Array(3), new Float64Array(3)];
    open.set(jump.map((value, i) => value - overlap * normal[i]));
    unit.set(normal);
    law.update(open, unit, Float64Array.of(state), response);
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

/** The points of the surface energy in (7.2) of Mosler (2007): one at each corner where a facet has parted. */
export function jointPoints(mesh: Triangulation, cohesion: Cohesion, thickness: number): JointPoint[] {
  const law = lawOf(cohesion);
  const faces = mesh.joints.map((): { cell: Cell; side: number }[] => []);
  for (const cell of mesh.cells)
    cell.sides.forEach((label, side) => void faces[jointSide(label)]?.push({ cell, side }));
  const byPosition = (a: Node, b: Node): number => difference(a.position, b.position).find((gap) => gap !== 0) ?? 0;
  return faces.flatMap((pair, joint) => {
    const [first, second] = pair.map(({ cell, side }) => facetOf(cell, side).sort(byPosition));
    const [{ cell, side }] = pair;
    const corners = cornersOf(cell);
    const area = thickness * measureOf(corners) * Math.hypot(...cornerGradients(corners)[side]);
    const normal = outwardNormal(cell, side);
    return first
      .map((node, corner): JointPoint => {
        const other = second[corner];
        const respond = (): InterfaceResponse =>
          law(difference(other.displacement, node.displacement), normal, mesh.joints[joint][corner]);
        return { joint, corner, nodes: [node, other], area, respond };
      })
      .filter(({ nodes }) => nodes[0] !== nodes[1]);
  });
}
