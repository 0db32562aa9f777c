export { boxMesh, type GridOptions, type PlaneElement, rectangleMesh, type SolidElement } from "./grid";
export { MAX_CELLS } from "./options";
