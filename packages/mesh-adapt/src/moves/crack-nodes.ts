import type { Point } from "@fissura/mesh";
import { facesOf, jointCorners, spentShare } from "../energy/joints";
import type { Potential } from "../minimise/potential";
import { type Cell, INNER, isJoint, jointSide, type Node } from "../triangulation/cell";
import { slidingDirections } from "../triangulation/sliding";

/** A cohesive facet stays where it is once a corner has taken this share of its fracture energy. */
const SET = 0.1;

/** Where the twins of a node on a crack may move together: as if the body were whole, until one of their facets has set. */
export function crackDirections(
  { mesh, setting, cohesion }: Potential,
  twins: readonly Node[],
  leaders: ReadonlyMap<Node, Node>,
): Point[] {
  const star = twins.flatMap((twin) => mesh.around([twin]));
  const hasSet = ({ sides, nodes }: Cell): boolean =>
    sides.some(
      (label, side) =>
        isJoint(label) &&
        !twins.includes(nodes[side]) &&
        mesh.joints[jointSide(label)].some((state) => !cohesion || spentShare(state, cohesion) > SET),
    );
  // A crack between two regions has taken the label of their interface.
  if (star.some((cell) => hasSet(cell) || cell.region !== star[0].region)) return [];
  const whole = star.map((cell) => ({
    ...cell,
    nodes: cell.nodes.map((node) => leaders.get(node) ?? node),
    sides: cell.sides.map((label) => (isJoint(label) ? INNER : label)),
  }));
  return slidingDirections(setting, twins[0], whole);
}

/** The states of a facet are in the order of its corners' positions. This returns what restores that after a move. */
export function keepJointStates({ mesh }: Potential): () => void {
  const faces = facesOf(mesh).map(([{ cell, side }]) => ({ cell, side, before: jointCorners(cell, side) }));
  return () => {
    mesh.joints = faces.map(({ cell, side, before }, joint) =>
      Float64Array.from(jointCorners(cell, side), (node) => mesh.joints[joint][before.indexOf(node)]),
    );
  };
}
