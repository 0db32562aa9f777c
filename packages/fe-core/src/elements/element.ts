import {
  CELL_SHAPES,
  type CellShape,
  type CellType,
  cellCode,
  interpolate,
  type Mesh,
  type Point,
} from "@fissura/mesh";
import { cubeRule, gaussRule, productRule, type QuadratureRule, simplexRule } from "../quadrature/rules";
import {
  linearSimplex,
  multilinear,
  pyramid,
  quadraticSimplex,
  type ShapeFunctions,
  serendipity,
  wedge,
} from "./shape-functions";

/** A reference cell with its nodal basis. */
export interface Element {
  readonly shape: CellShape;
  /** Reference position of each node. */
  readonly nodes: readonly Point[];
  readonly functions: ShapeFunctions;
  /** Integrates the stiffness of the undistorted cell exactly. */
  readonly rule: QuadratureRule;
  /** The total degree that does the same on a simplex cut from the cell. */
  readonly degree: number;
}

const TRIANGLE = [
  [0, 0],
  [1, 0],
  [0, 1],
];
const TETRAHEDRON = [...TRIANGLE.map((point) => [...point, 0]), [0, 0, 1]];
const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];
const TRIANGLE_EDGES = [
  [0, 1],
  [1, 2],
  [2, 0],
];
const TETRAHEDRON_EDGES = [...TRIANGLE_EDGES, [0, 3], [1, 3], [2, 3]];

function raised(points: readonly Point[], heights: readonly number[]): Point[] {
  return heights.flatMap((height) => points.map((point) => [...point, height]));
}

function withMidpoints(corners: readonly Point[], edges: readonly (readonly number[])[]): Point[] {
  return [...corners, ...edges.map(([a, b]) => interpolate(corners[a], corners[b], 0.5))];
}

const ELEMENTS: Element[] = [];

function define(
  type: CellType,
  nodes: readonly Point[],
  functions: ShapeFunctions,
  rule: QuadratureRule,
  degree: number,
): void {
  ELEMENTS[cellCode(type)] = { shape: CELL_SHAPES[cellCode(type)], nodes, functions, rule, degree };
}

const CUBE = raised(SQUARE, [-1, 1]);
const SQUARE_EDGES = SQUARE.map((_, corner) => [corner, (corner + 1) % 4]);
const WEDGE_RULE = productRule(simplexRule(2, 2), gaussRule(2), (point, z) => [[...point, z], 1]);
const PYRAMID_RULE = productRule(cubeRule(2, 2), gaussRule(2), ([u, v], z) => [
  [u * (1 - z), v * (1 - z), z],
  (1 - z) ** 2,
]);

define("tri3", TRIANGLE, linearSimplex(2), simplexRule(2, 0), 0);
define("tri6", withMidpoints(TRIANGLE, TRIANGLE_EDGES), quadraticSimplex(2, TRIANGLE_EDGES), simplexRule(2, 2), 2);
define("quad4", SQUARE, multilinear(SQUARE), cubeRule(2, 2), 5);
define("quad8", withMidpoints(SQUARE, SQUARE_EDGES), serendipity(SQUARE), cubeRule(2, 3), 6);
define("tet4", TETRAHEDRON, linearSimplex(3), simplexRule(3, 0), 0);
define(
  "tet10",
  withMidpoints(TETRAHEDRON, TETRAHEDRON_EDGES),
  quadraticSimplex(3, TETRAHEDRON_EDGES),
  simplexRule(3, 2),
  2,
);
define("hex8", CUBE, multilinear(CUBE), cubeRule(3, 2), 4);
define("wedge6", raised(TRIANGLE, [0, 1]), wedge, WEDGE_RULE, 2);
define("pyramid5", [...raised(SQUARE, [0]), [0, 0, 1]], pyramid(SQUARE), PYRAMID_RULE, 4);

const CORNER_ELEMENTS: readonly Element[] = ELEMENTS.map((element) => ELEMENTS[cellCode(element.shape.linear)]);

export function elementOf(mesh: Mesh, cell: number): Element {
  return ELEMENTS[mesh.cellCodes[cell]];
}

/** The element on a cell's corners alone: it spans the straight-sided cell in which cuts are made. */
export function cornerElementOf(mesh: Mesh, cell: number): Element {
  return CORNER_ELEMENTS[mesh.cellCodes[cell]];
}
