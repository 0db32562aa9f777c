export { MESH_LIMITS } from "./limits";
export { decodeText } from "./text/decode-text";
export { writePvd } from "./vtk/write-pvd";
export { type VtuOptions, writeVtu } from "./vtk/write-vtu";
