import { MAX_CELLS } from "@fissura/mesh";

/** What a mesh file may hold. Past any of these it is refused before memory is set aside for it. */
export const MESH_LIMITS = {
  /** Bytes in a file, together with all that it includes. */
  fileSize: 2_000_000_000,
  cells: MAX_CELLS,
  nodes: 3 * MAX_CELLS,
  groups: 100_000,
  /** Members of all groups together. */
  groupMembers: 10 * MAX_CELLS,
  /** XML elements, Gmsh entities, or Abaqus keywords and references by name. */
  records: 2_000_000,
  /** Files that include one another. */
  includeDepth: 16,
  /** Uses of `*INCLUDE` in all. */
  includes: 10_000,
  /** XML elements inside one another. */
  nesting: 64,
  /** Bytes of all arrays in a file once unpacked. */
  decompressedSize: 2_000_000_000,
} as const;
