import type { AddBlock } from "@fissura/fe-core";
import type { Point } from "@fissura/mesh";
import { cornerGradients, type Node } from "../triangulation/cell";
import { along } from "../triangulation/vectors";
import type { Freedom } from "./cell-unknowns";
import type { JointPoint } from "./joints";

/** The share of a cell's height by which positions are differenced. */
const PROBE = 1e-6;

/**
 * The surface energy A ψ(δ, n) of a point of a cohesive facet. It adds its gradient by the displacements and the reference
 * positions to `gradient`, and gives its Hessian to `add`. The columns of the positions are differences of the gradient.
 */
export function jointEnergy(
  { nodes, cell, respond }: JointPoint,
  freedoms: ReadonlyMap<Node, Freedom>,
  gradient?: Float64Array,
  add?: AddBlock,
): number {
  const { area, tangent, storedEnergy, dissipation } = respond();
  const energy = area * (storedEnergy + dissipation);
  if (!gradient) return energy;
  const openings = nodes.flatMap((node, face) => {
    const { first = 0, axes = [] } = freedoms.get(node) ?? {};
    return axes.map((axis, k) => ({ number: first + k, axis, sign: 2 * face - 1 }));
  });
  const moves = cell.nodes.flatMap((node, corner) => {
    const { firstPosition = 0, directions = [] } = freedoms.get(node) ?? {};
    return directions.map((direction: Point, k) => ({ number: firstPosition + k, node, corner, direction }));
  });
  const numbers = Int32Array.from([...openings, ...moves], ({ number }) => number);
  const count = numbers.length;
  const block = new Float64Array(count * count);
  openings.forEach((a, r) => {
    openings.forEach((b, c) => {
      block[r * count + c] = area * a.sign * b.sign * tangent[3 * a.axis + b.axis];
    });
  });

  const slopes = (): number[] => {
    const { area, jump, normal, traction, storedEnergy, dissipation } = respond();
    const byOpening = openings.map(({ axis, sign }) => area * sign * traction[axis]);
    if (moves.length === 0) return byOpening;
    // The derivative by the vector A n. That of ψ by n follows from its indifference to a rotation of both δ and n.
    const [pull, gap] = [along(normal, traction), along(normal, jump)];
    const byArea = normal.map((n, i) => (storedEnergy + dissipation) * n + pull * jump[i] - gap * traction[i]);
    const gradients = cornerGradients(cell.nodes);
    // Nanson's formula gives the change of A n.
    const byMove = moves.map(({ corner, direction }) => {
      const g = gradients[corner];
      return area * (along(direction, g) * along(normal, byArea) - along(direction, normal) * along(g, byArea));
    });
    return [...byOpening, ...byMove];
  };
  const here = slopes();
  for (let k = 0; k < count; k++) gradient[numbers[k]] += here[k];
  if (!add) return energy;
  moves.forEach(({ node, corner, direction }, k) => {
    const [start, c] = [node.position, openings.length + k];
    const step = PROBE / Math.hypot(...cornerGradients(cell.nodes)[corner]);
    node.position = start.map((value, axis) => value + step * direction[axis]);
    const ahead = slopes();
    node.position = start;
    for (let r = 0; r <= c; r++) block[r * count + c] = block[c * count + r] = (ahead[r] - here[r]) / step;
  });
  add(numbers, count, block);
  return energy;
}
