import type { Frame } from "@fissura/fe-core";
import { type Body, nodesOfCell } from "@fissura/mesh";

/** A frame of whole cells with one more field, which at each node is the largest value of the cells around it. */
export function withCellField(
  body: Body,
  frame: Frame,
  name: string,
  cells: readonly (readonly [number, number])[],
): Frame {
  const values = new Float64Array(body.nodeCount);
  for (const [cell, value] of cells)
    for (const node of nodesOfCell(body, cell)) values[node] = Math.max(values[node], value);
  const none = { name, components: 1, values: new Float64Array(0) };
  return {
    ...frame,
    nodeFields: [...frame.nodeFields, { ...none, values }],
    pieces: { ...frame.pieces, nodeFields: [...(frame.pieces.nodeFields ?? []), none] },
  };
}
