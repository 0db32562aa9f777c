export { type Body, createBody } from "./body";
export { CELL_SHAPES, type CellShape, type CellType, cellCode } from "./cells/cell-types";
export { type Bounds, boundsOf, cellCenter, cellSize } from "./cells/measure";
export * from "./generators/index";
export {
  cellOfFacet,
  cellShape,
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
export { CellSearch } from "./search/cell-search";
export { selectAll, selectBox, selectPoint } from "./search/select";
export { DisjointSets } from "./topology/disjoint-sets";
