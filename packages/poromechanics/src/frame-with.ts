import { buildFrame, type CellStresses, type Frame, type Space } from "@fissura/fe-core";
import { type Field, type Mesh, nodePosition, type Point } from "@fissura/mesh";

/** A frame with further fields: some that have one value a cell, and some that are known at any point of one. */
export function frameWith(
  space: Space,
  solution: Float64Array,
  cracks: readonly Mesh[],
  stresses: CellStresses | undefined,
  byCell: Readonly<Record<string, Float64Array>>,
  byPoint: Readonly<Record<string, (cell: number, point: Point) => number>> = {},
): Frame {
  const frame = buildFrame(space, solution, cracks, stresses);
  const { body } = space;
  const { start, items } = body.nodeCells;
  const corners = Array.from(frame.replacedCells).flatMap((cell) =>
    (space.regions.get(cell) ?? []).flatMap(({ simplices }) => simplices.flat().map((point) => ({ cell, point }))),
  );
  const field = (name: string, length: number, value: (index: number) => number): Field => ({
    name,
    components: 1,
    values: Float64Array.from({ length }, (_, index) => value(index)),
  });
  const meanAround = (values: Float64Array, node: number): number =>
    items.subarray(start[node], start[node + 1]).reduce((sum, cell) => sum + values[cell], 0) /
    (start[node + 1] - start[node]);
  const [cellwise, pointwise] = [Object.entries(byCell), Object.entries(byPoint)];
  return {
    ...frame,
    nodeFields: [
      ...frame.nodeFields,
      ...pointwise.map(([name, valueAt]) =>
        field(name, body.nodeCount, (node) => valueAt(items[start[node]], nodePosition(body, node))),
      ),
      ...cellwise.map(([name, values]) => field(name, body.nodeCount, (node) => meanAround(values, node))),
    ],
    pieces: {
      ...frame.pieces,
      nodeFields: [
        ...(frame.pieces.nodeFields ?? []),
        ...pointwise.map(([name, valueAt]) =>
          field(name, corners.length, (k) => valueAt(corners[k].cell, corners[k].point)),
        ),
        ...cellwise.map(([name, values]) => field(name, corners.length, (k) => values[corners[k].cell])),
      ],
    },
  };
}
