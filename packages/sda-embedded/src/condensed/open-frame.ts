import { type Frame, simplexMesh } from "@fissura/fe-core";
import { type Body, cornersOfCell, nodePosition, type Point } from "@fissura/mesh";
import type { CellCut } from "./cut-cells";

/**
 * A frame with its cut cells in two parts, so that the cracks show open. Where a crack crosses an edge, each face takes
 * the values of that edge's node on its own side.
 */
export function openFrame(body: Body, frame: Frame, cuts: readonly CellCut[]): Frame {
  const triangles = cuts.flatMap(({ cell, sides, crossings }) => {
    const nodes = cornersOfCell(body, cell);
    const parts: { node: number; at: Point }[][] = [[], []];
    nodes.forEach((node, a) => {
      parts[sides[a]].push({ node, at: nodePosition(body, node) });
      const at = crossings.get(a);
      if (at) for (const end of [a, (a + 1) % nodes.length]) parts[sides[end]].push({ node: nodes[end], at });
    });
    return parts.flatMap((part) => part.slice(2).map((corner, k) => [part[0], part[k + 1], corner]));
  });
  const nodeFields = frame.nodeFields.map(({ name, components, values }) => ({
    name,
    components,
    values: Float64Array.from(
      triangles.flat().flatMap(({ node }) => [...values.subarray(node * components, (node + 1) * components)]),
    ),
  }));
  const pieces = {
    ...simplexMesh(
      2,
      triangles.map((corners) => corners.map(({ at }) => at)),
      3,
    ),
    nodeFields,
  };
  return { ...frame, replacedCells: Int32Array.from(cuts, ({ cell }) => cell), pieces };
}
