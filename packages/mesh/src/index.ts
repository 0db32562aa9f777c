export { CELL_SHAPES, type CellShape, type CellType, cellCode } from "./cells/cell-types";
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
