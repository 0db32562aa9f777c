import { InputError } from "@fissura/errors";
import { createBody, createMesh, type Mesh, nodePosition, type Point } from "@fissura/mesh";
import { type Domain, type Grid, gridPoint, isGrid, requireField, stridesOf } from "../grid/grid";
import { chainSegments } from "./chains";
import { crossedCells, zeroSet } from "./zero-set";

/**
 * Where a nodal field equals `level`, with no gaps: `line2` cells in 2D, which run anticlockwise round lower values,
 * and `tri3` cells in 3D, which face higher ones.
 */
export function contour(domain: Domain, values: ArrayLike<number>, level = 0): Mesh {
  requireField(domain, "field", values);
  const levels = Float64Array.from(values).map((value) => value - level);
  if (isGrid(domain)) return gridContour(domain, levels);
  return zeroSet(domain, levels, crossedCells(domain, levels)).mesh;
}

/** The contour of a plane field as ordered curves. A closed one does not repeat its first point. */
export function contourLines(
  domain: Domain,
  values: ArrayLike<number>,
  level = 0,
): { readonly points: Point[]; readonly closed: boolean }[] {
  const mesh = contour(domain, values, level);
  if (mesh.dimension !== 2) throw new InputError("A field in space has surfaces, not lines.", "Call contour.");
  return chainSegments(mesh.cellNodes).map(({ segments, closed }) => {
    const nodes = segments.map((segment) => mesh.cellNodes[2 * segment]);
    if (!closed) nodes.push(mesh.cellNodes[2 * segments[segments.length - 1] + 1]);
    return { closed, points: nodes.map((node) => nodePosition(mesh, node)) };
  });
}

/** Only the crossed cells are made into a mesh. */
function gridContour(grid: Grid, levels: Float64Array): Mesh {
  const [columns, rows, layers = 2] = grid.shape;
  const dimension = grid.shape.length as 2 | 3;
  const [, row, layer] = stridesOf(grid);
  const face = [0, 1, row + 1, row];
  const corners = dimension === 2 ? face : [...face, ...face.map((corner) => corner + layer)];
  const numbers = new Map<number, number>();
  const cellNodes: number[] = [];
  for (let k = 0; k < layers - 1; k++) {
    for (let j = 0; j < rows - 1; j++) {
      for (let i = 0, node = j * row + k * layer; i < columns - 1; i++, node++) {
        let negative = 0;
        for (const corner of corners) if (levels[node + corner] < 0) negative++;
        if (negative === 0 || negative === corners.length) continue;
        for (const corner of corners) {
          if (!numbers.has(node + corner)) numbers.set(node + corner, numbers.size);
          cellNodes.push(numbers.get(node + corner) as number);
        }
      }
    }
  }
  if (cellNodes.length === 0) return createMesh(dimension === 2 ? "line2" : "tri3", dimension, [], []);
  const nodes = [...numbers.keys()];
  const body = createBody(
    createMesh(
      dimension === 2 ? "quad4" : "hex8",
      dimension,
      nodes.flatMap((node) => gridPoint(grid, node)),
      cellNodes,
    ),
  );
  return zeroSet(
    body,
    nodes.map((node) => levels[node]),
    [...body.cellCodes.keys()],
  ).mesh;
}
