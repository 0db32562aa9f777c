import { jointCorners, twinsOf } from "../energy/joints";
import type { Potential } from "../minimise/potential";
import { type Cell, type Edge, isJoint, jointSide, type Node } from "../triangulation/cell";
import type { Triangulation } from "../triangulation/triangulation";
import { bisect } from "./bisect";
import { part } from "./open-facets";

/** Whether an edge lies on a cohesive facet. */
export function isOnCrack(mesh: Triangulation, edge: Edge): boolean {
  const holds = ({ sides, nodes }: Cell): boolean =>
    sides.some((label, side) => isJoint(label) && !edge.includes(nodes[side]));
  return mesh.joints.length > 0 && mesh.around(edge).some(holds);
}

/** An edge of a cohesive facet, on each face of the crack. */
export function twinEdges(mesh: Triangulation, edge: Edge, twins: ReadonlyMap<Node, Node[]> = twinsOf(mesh)): Edge[] {
  const [firsts, seconds] = edge.map((end) => twins.get(end) ?? [end]);
  return firsts.flatMap((a) => seconds.map((b): Edge => [a, b])).filter((twin) => mesh.around(twin).length > 0);
}

/**
 * Halves the `twinEdges` of a crack, with their cells and cohesive facets, and returns the new nodes. A facet's widest
 * opening so far is interpolated, as its present one is.
 */
export function halveCrack(potential: Pick<Potential, "mesh" | "setting">, edges: readonly Edge[]): Node[] {
  const { mesh, setting } = potential;
  const old = [...mesh.joints];
  const secondHalves = new Map<number, number>();
  const vertices: Node[] = [];
  for (const edge of edges) {
    const { removed, added, newNodes } = bisect(setting, mesh, edge);
    const [vertex] = newNodes;
    vertex.position = vertices[0]?.position ?? vertex.position;
    vertices.push(vertex);
    const halves = added.map((half, k): Cell => {
      const sides = half.sides.map((label, side) => {
        if (!isJoint(label) || half.nodes[side] === vertex) return label;
        const joint = jointSide(label);
        const corners = jointCorners(removed[k >> 1], side);
        const stateAt = (node: Node): number => old[joint][corners.indexOf(node)];
        const middle = ((Math.sqrt(stateAt(edge[0])) + Math.sqrt(stateAt(edge[1]))) / 2) ** 2;
        if (!secondHalves.has(joint)) secondHalves.set(joint, mesh.joints.push(old[joint]) - 1);
        const own = k % 2 === 0 ? joint : (secondHalves.get(joint) ?? joint);
        mesh.joints[own] = Float64Array.from(jointCorners(half, side), (node) =>
          node === vertex ? middle : stateAt(node),
        );
        return jointSide(own);
      });
      return { ...half, sides };
    });
    mesh.apply({ removed, added: halves });
  }
  return vertices.flatMap((vertex) => part(potential, vertex));
}
