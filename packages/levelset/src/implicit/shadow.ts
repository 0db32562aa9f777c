import { formatNumber, SolverError } from "@fissura/errors";
import { createMesh, DisjointSets, type Mesh } from "@fissura/mesh";
import { type Grid, gridPoint, requireField, stridesOf } from "../grid/grid";
import { signedDistance } from "../marching/fields";

/**
 * Makes a smeared ρ a distance again: the signed distance to its contour at `shift`, plus the shift (Kovtunenko et al.
 * 2009, eq. 19). It can dip below zero.
 * @throws SolverError if the contour is empty
 */
export function resharpen(grid: Grid, distance: Float64Array, shift: number): Float64Array {
  const floor = distance.reduce((least, value) => Math.min(least, value));
  if (floor >= shift || distance.every((value) => value < shift)) {
    throw new SolverError(
      `The crack is lost: its function, whose least value is ${formatNumber(floor)}, has no contour at ${formatNumber(shift)}.`,
      floor >= shift ? 'Use a larger shift, or "local" dissipation.' : "Use a smaller shift, or a finer grid.",
    );
  }
  return signedDistance(
    grid,
    distance.map((value) => value - shift),
  ).map((value) => value + shift);
}

/** The nodes of a shadow, and for each the places in that list of those round it. */
export interface ShadowGraph {
  readonly nodes: number[];
  readonly neighbours: readonly (readonly number[])[];
}

export function shadowGraph(grid: Grid, distance: Float64Array, width: number): ShadowGraph {
  requireField(grid, "distance", distance);
  const numbers = new Map<number, number>();
  distance.forEach((value, node) => {
    if (value <= width * (1 + 1e-9)) numbers.set(node, numbers.size);
  });
  const strides = stridesOf(grid);
  const nodes = [...numbers.keys()];
  // Nodes that meet at a corner are neighbours, since a thin shadow crosses the grid askew.
  const around = (node: number): number[] =>
    grid.shape.reduce(
      (found, count, axis) => {
        const index = Math.floor(node / strides[axis]) % count;
        const steps = [-1, 0, 1].filter((step) => index + step >= 0 && index + step < count);
        return found.flatMap((other) => steps.map((step) => other + step * strides[axis]));
      },
      [node],
    );
  return { nodes, neighbours: nodes.map((node) => around(node).flatMap((other) => numbers.get(other) ?? [])) };
}

/** The nodes within `width` of a crack (eq. 15), as `point1` cells too, and the number of pieces that they form. */
export function crackShadow(
  grid: Grid,
  distance: Float64Array,
  width: number,
): { readonly nodes: number[]; readonly mesh: Mesh; readonly pieces: number } {
  const { nodes, neighbours } = shadowGraph(grid, distance, width);
  const sets = new DisjointSets(nodes.length);
  for (const [number, others] of neighbours.entries()) for (const other of others) sets.join(number, other);
  const mesh = createMesh(
    "point1",
    grid.shape.length as 2 | 3,
    nodes.flatMap((node) => gridPoint(grid, node)),
    [...nodes.keys()],
  );
  return { nodes, mesh, pieces: sets.label().count };
}
