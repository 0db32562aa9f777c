export { MESH_LIMITS } from "./limits";
export { type ReadOptions, type ReadResult, readMesh } from "./read-mesh";
export { decodeText } from "./text/decode-text";
export { writePvd } from "./vtk/write-pvd";
export { type VtuOptions, writeVtu, writeVtuParts } from "./vtk/write-vtu";
export { writeMesh } from "./write-mesh";
