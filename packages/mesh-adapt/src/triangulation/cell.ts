import { distance, interpolate, type Point, simplexMeasure } from "@fissura/mesh";
import { along, difference } from "./vectors";

export interface Node {
  readonly id: number;
  position: number[];
  displacement: number[];
  /** The `Setting`'s places that hold it. */
  places: readonly number[];
  /** The ends of the edge whose bisection made it. */
  parents?: readonly Node[];
}

/** A linear or quadratic simplex. A change of the mesh makes new cells, so a trial can be dropped. */
export interface Cell {
  /** Corners, then middle nodes. */
  readonly nodes: readonly Node[];
  readonly region: number;
  /** For the side opposite each corner: the `Setting`'s surface, `INNER`, or a cohesive facet's `jointSide`. */
  readonly sides: readonly number[];
  /** For each quadrature point of a law with a history: its state, then the energies that it stores and has dissipated. */
  history: readonly Float64Array[];
}

export type Edge = readonly [Node, Node];

/** A local change of the mesh. */
export interface Change {
  readonly removed: readonly Cell[];
  readonly added: readonly Cell[];
  readonly newNodes: readonly Node[];
}

export const INNER = -1;
/** The surface of a boundary or interface that belongs to no place. */
export const PLAIN = 0;

/** Whether a side's label is that of a cohesive facet. */
export function isJoint(label: number): boolean {
  return label < INNER;
}

/** Turns a joint's number into the label of its sides, and back. */
export function jointSide(joint: number): number {
  return -2 - joint;
}

const EDGES = [
  [0, 1],
  [1, 2],
  [2, 0],
  [0, 3],
  [1, 3],
  [2, 3],
];
const PLANE_EDGES = EDGES.slice(0, 3);

/** The corners that each edge joins, in the order of the middle nodes. */
export function localEdges(cornerCount: number): readonly (readonly number[])[] {
  return cornerCount === 4 ? EDGES : PLANE_EDGES;
}

export function cornersOf(cell: Cell): Node[] {
  return cell.nodes.slice(0, cell.sides.length);
}

/** The corners of a cell, with one in place of another. */
export function replaced(cell: Cell, old: Node, next: Node): Node[] {
  return cornersOf(cell).map((corner) => (corner === old ? next : corner));
}

export function edgesOf({ nodes, sides }: Cell): Edge[] {
  return localEdges(sides.length).map(([a, b]) => [nodes[a], nodes[b]]);
}

/** Each middle node with the ends of its edge. */
export function middlesOf(cell: Cell): { node: Node; ends: Edge }[] {
  if (cell.nodes.length === cell.sides.length) return [];
  return edgesOf(cell).map((ends, edge) => ({ node: cell.nodes[cell.sides.length + edge], ends }));
}

export function facetOf(cell: Cell, side: number): Node[] {
  return cornersOf(cell).toSpliced(side, 1);
}

/** The same for the same nodes in any order. */
export function keyOf(nodes: readonly Node[]): string {
  return nodes
    .map(({ id }) => id)
    .sort((a, b) => a - b)
    .join();
}

/** Signed, and of the straight-sided simplex. */
export function measureOf(corners: readonly Node[]): number {
  return simplexMeasure(corners.map(({ position }) => position));
}

export function isCurved(cell: Cell): boolean {
  return middlesOf(cell).some(
    ({ node, ends: [a, b] }) =>
      distance(node.position, interpolate(a.position, b.position, 0.5)) > 1e-9 * distance(a.position, b.position),
  );
}

/** The gradient of each barycentric coordinate. It points from the opposite side into the simplex. */
export function cornerGradients(corners: readonly Node[]): number[][] {
  const [a, b, c] = corners.slice(1).map(({ position }) => difference(position, corners[0].position));
  const cross = (p: Point, q: Point): number[] => [
    p[1] * q[2] - p[2] * q[1],
    p[2] * q[0] - p[0] * q[2],
    p[0] * q[1] - p[1] * q[0],
  ];
  const rows = c
    ? [cross(b, c), cross(c, a), cross(a, b)]
    : [
        [b[1], -b[0]],
        [-a[1], a[0]],
      ];
  const determinant = along(rows[0], a);
  const gradients = rows.map((row) => row.map((value) => value / determinant));
  return [a.map((_, axis) => -gradients.reduce((sum, row) => sum + row[axis], 0)), ...gradients];
}

export function outwardNormal(cell: Cell, side: number): number[] {
  const gradient = cornerGradients(cornersOf(cell))[side];
  const length = Math.hypot(...gradient);
  return gradient.map((value) => -value / length);
}

/** κ², the square of the condition number of the map from the regular simplex; Mosler (2007), (A.9). Infinite if inverted. */
export function squaredCondition(corners: readonly Node[]): number {
  if (!(measureOf(corners) > 0)) return Number.POSITIVE_INFINITY;
  let lengths = 0;
  for (const [a, b] of localEdges(corners.length)) lengths += distance(corners[a].position, corners[b].position) ** 2;
  return (
    (lengths * cornerGradients(corners).reduce((sum, gradient) => sum + along(gradient, gradient), 0)) / corners.length
  );
}

/** 1 for the regular simplex, and about its length over its height for a flat one. */
export function distortionOf(corners: readonly Node[]): number {
  return Math.sqrt(squaredCondition(corners)) / (corners.length - 1);
}
