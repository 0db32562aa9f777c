export { type Body, createBody } from "./body";
export { CELL_SHAPES, type CellShape, type CellType, cellCode } from "./cells/cell-types";
export { type Bounds, boundsOf, cellCenter, cellSize } from "./cells/measure";
export { cutByBoundedLevelSet, cutByLevelSet, cutBySegments, cutCell, splitCell } from "./cutting/cut";
export {
  centroid,
  depthInSimplex,
  distance,
  interpolate,
  nearestOnSegment,
  type Point,
  segmentCrossing,
  simplexGradient,
  simplexMeasure,
} from "./cutting/geometry";
export { type CutFace, createPiece, type Partition, type Piece, partitionBody } from "./cutting/partition";
export { facetKey, type Simplex, Subdivision, simplexFacet } from "./cutting/subdivision";
export * from "./generators/index";
export {
  cellOfFacet,
  cellShape,
  cornersOfCell,
  createMesh,
  FACETS_PER_CELL,
  type Field,
  type Group,
  type Mesh,
  nodeCount,
  nodePosition,
  nodesOfCell,
  nodesOfFacet,
  type Selection,
} from "./mesh";
export { Bisection, type TrialBisection } from "./refinement/bisection";
export { linearTriangles } from "./refinement/linear-triangles";
export { type EdgeNeighbourhood, terminalEdge } from "./refinement/longest-edge";
export { type RefinedBody, refinedBody } from "./refinement/refined-body";
export { CellSearch } from "./search/cell-search";
export { selectAll, selectBox, selectPoint } from "./search/select";
export { detachCells } from "./topology/detach-cells";
export { DisjointSets } from "./topology/disjoint-sets";
export { cellsAroundNodes, facetCornerCount, hasNode } from "./topology/incidence";
export { across, cross, dot, minus, norm, plus, pointAt, unit } from "./vectors";
