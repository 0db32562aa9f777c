import { formatPoint, InputError } from "@fissura/errors";
import { CELL_SHAPES } from "./cells/cell-types";
import { type Bounds, boundsOf, cellCenter, signedMeasure } from "./cells/measure";
import { cellShape, FACETS_PER_CELL, type Field, type Mesh, nodeCount, nodesOfCell } from "./mesh";
import { completeGroup } from "./topology/complete-group";
import { cellsAcrossFacets, cellsAroundNodes, type Incidence } from "./topology/incidence";

/** A mesh ready for a solver: only cells that fill its dimension, none inside out, and no unused nodes. */
export interface Body extends Mesh {
  readonly nodeCount: number;
  readonly cellCount: number;
  readonly bounds: Bounds;
  readonly nodeCells: Incidence;
  /** For each facet, the cell on its other side; -1 on the boundary. */
  readonly across: Int32Array;
  readonly boundaryFacets: Int32Array;
}

/**
 * Makes a body from the cells of a mesh's highest dimension. Lower cells live on as the facets and nodes of groups.
 * @throws InputError if there are no such cells, or one is flat or folded
 */
export function createBody(mesh: Mesh): Body {
  const dimension = Math.max(
    0,
    ...CELL_SHAPES.map((shape, code) => (mesh.cellCodes.includes(code) ? shape.dimension : 0)),
  );
  if (dimension !== 2 && dimension !== 3) {
    throw new InputError(
      "The mesh has no surface or volume cells.",
      "Mesh the surface or volume. Gmsh saves only cells in physical groups, so give the body one too.",
    );
  }
  const keptCells = indicesWhere(mesh.cellCodes.length, (cell) => cellShape(mesh, cell).dimension === dimension);
  const { solid, newNode } = extract(mesh, dimension, keptCells);
  const bounds = boundsOf(solid);
  const mirrored = orientCells(solid, bounds);
  const nodeCells = cellsAroundNodes(solid);
  const across = cellsAcrossFacets(solid, nodeCells);
  const body: Body = {
    ...solid,
    nodeCount: nodeCount(solid),
    cellCount: keptCells.length,
    bounds,
    nodeCells,
    across,
    boundaryFacets: openFacets(solid, across),
  };
  const newCell = invert(keptCells, mesh.cellCodes.length);
  return {
    ...body,
    groups: mesh.groups.map((group) => completeGroup(group, { mesh, body, newNode, newCell, mirrored })),
  };
}

function openFacets(solid: Mesh, across: Int32Array): Int32Array {
  const open: number[] = [];
  for (let cell = 0; cell < solid.cellCodes.length; cell++) {
    const first = cell * FACETS_PER_CELL;
    for (let facet = first, end = first + cellShape(solid, cell).facets.length; facet < end; facet++)
      if (across[facet] < 0) open.push(facet);
  }
  return Int32Array.from(open);
}

function indicesWhere(count: number, test: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(count);
  let found = 0;
  for (let index = 0; index < count; index++) if (test(index)) indices[found++] = index;
  return indices.subarray(0, found);
}

function invert(kept: Int32Array, count: number): Int32Array {
  const inverse = new Int32Array(count).fill(-1);
  for (let index = 0; index < kept.length; index++) inverse[kept[index]] = index;
  return inverse;
}

function gather(values: Float64Array, stride: number, kept: Int32Array, width = stride): Float64Array {
  if (kept.length * width === values.length) return values.slice();
  const result = new Float64Array(kept.length * width);
  for (let index = 0; index < kept.length; index++) {
    for (let k = 0; k < width; k++) result[index * width + k] = values[kept[index] * stride + k];
  }
  return result;
}

function extract(mesh: Mesh, dimension: 2 | 3, keptCells: Int32Array): { solid: Mesh; newNode: Int32Array } {
  const used = new Uint8Array(nodeCount(mesh));
  const cellCodes = new Uint8Array(keptCells.length);
  const cellStart = new Int32Array(keptCells.length + 1);
  const nodes = new Int32Array(mesh.cellNodes.length);
  let filled = 0;
  for (let index = 0; index < keptCells.length; index++) {
    const cell = keptCells[index];
    cellCodes[index] = mesh.cellCodes[cell];
    for (let k = mesh.cellStart[cell]; k < mesh.cellStart[cell + 1]; k++) {
      nodes[filled++] = mesh.cellNodes[k];
      used[mesh.cellNodes[k]] = 1;
    }
    cellStart[index + 1] = filled;
  }
  const keptNodes = indicesWhere(used.length, (node) => used[node] === 1);
  const newNode = invert(keptNodes, used.length);
  for (let k = 0; k < filled && keptNodes.length < used.length; k++) nodes[k] = newNode[nodes[k]];
  if (dimension < mesh.dimension) requireFlat(mesh, keptNodes);
  const select = (kept: Int32Array) => (field: Field) => ({
    ...field,
    values: gather(field.values, field.components, kept),
  });
  const solid: Mesh = {
    dimension,
    coordinates: gather(mesh.coordinates, mesh.dimension, keptNodes, dimension),
    cellCodes,
    cellStart,
    cellNodes: nodes.subarray(0, filled),
    groups: [],
    nodeFields: mesh.nodeFields?.map(select(keptNodes)),
    cellFields: mesh.cellFields?.map(select(keptCells)),
  };
  return { solid, newNode };
}

function requireFlat(mesh: Mesh, nodes: Int32Array): void {
  const tolerance = 1e-9 * boundsOf(mesh).size;
  const height = mesh.coordinates[3 * nodes[0] + 2];
  if (nodes.every((node) => Math.abs(mesh.coordinates[3 * node + 2] - height) <= tolerance)) return;
  throw new InputError(
    "The mesh is a surface that does not lie in a plane of constant z.",
    "Draw a plane model in the x-y plane, or mesh the volume of a solid one.",
  );
}

/** Turns inside-out cells round in place, and flags them. */
function orientCells(solid: Mesh, bounds: Bounds): Uint8Array {
  const mirrored = new Uint8Array(solid.cellCodes.length);
  const smallest = (1e-10 * bounds.size) ** solid.dimension;
  for (let cell = 0; cell < mirrored.length; cell++) {
    const measure = signedMeasure(solid, cell);
    if (!(Math.abs(measure) > smallest)) {
      throw new InputError(
        `The cell at ${formatPoint(cellCenter(solid, cell))} is flat or folded.`,
        "Check the order of its nodes, or mesh that region again.",
      );
    }
    if (measure > 0) continue;
    mirrored[cell] = 1;
    const nodes = nodesOfCell(solid, cell);
    nodes.set(cellShape(solid, cell).mirrored.map((local) => nodes[local]));
  }
  return mirrored;
}
