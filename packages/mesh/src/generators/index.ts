export { boxMesh, type GridOptions, type PlaneElement, rectangleMesh, type SolidElement } from "./grid";
export { MAX_CELLS } from "./options";
export { type Box, boxAround, boxSearch, encloses, signedArea } from "./polygon/plane";
export { polygonMesh } from "./polygon/polygon-mesh";
export type { Hole, PolygonOptions, Refinement } from "./polygon/polygon-options";
