export { boxMesh, type GridOptions, type PlaneElement, rectangleMesh, type SolidElement } from "./grid";
export { MAX_CELLS } from "./options";
export { polygonMesh } from "./polygon/polygon-mesh";
export type { Hole, PolygonOptions, Refinement } from "./polygon/polygon-options";
