import { CELL_SHAPES, type Field, type Mesh } from "@fissura/mesh";
import { withComponents } from "../components";
import { MESH_LIMITS } from "../limits";
import type { CellFormat } from "../node-order";
import { GroupBuilder } from "./group-builder";
import { withRoom } from "./integer-list";
import { DAMAGED_FIX, listNames, type Place, requireWithin } from "./place";

/** What every reader fills. Room is reserved, and so checked against the limits, before anything is added. */
export class MeshBuilder {
  nodeCount = 0;
  cellCount = 0;
  cellCodes: Uint8Array = new Uint8Array(0);
  cellStart: Int32Array = new Int32Array(1);
  cellNodes: Int32Array = new Int32Array(0);
  readonly groups: GroupBuilder = new GroupBuilder();
  readonly nodeFields: Field[] = [];
  readonly cellFields: Field[] = [];
  readonly warnings = new Set<string>();

  /** Two for each node, until one lies off the plane z = 0. */
  private dimension: 2 | 3 = 2;
  private coordinates: Float64Array = new Float64Array(0);
  private unpackedSize = 0;

  reserveNodes(count: number, place: Place): void {
    requireWithin(this.nodeCount + count, MESH_LIMITS.nodes, "nodes", place);
    this.coordinates = withRoom(this.coordinates, this.dimension * (this.nodeCount + count));
  }

  reserveCells(count: number, format: CellFormat | undefined, place: Place): void {
    requireWithin(this.cellCount + count, MESH_LIMITS.cells, "cells", place);
    this.cellCodes = withRoom(this.cellCodes, this.cellCount + count);
    this.cellStart = withRoom(this.cellStart, this.cellCount + count + 1);
    if (format === undefined) return;
    this.cellNodes = withRoom(this.cellNodes, this.cellStart[this.cellCount] + count * format.order.length);
    if (format.listed > format.order.length) {
      this.warnings.add("Nine-node quadrilaterals were read as quad8, without their centre nodes.");
    }
  }

  /** Counts an array that may be larger than its part of the file against the limit. */
  reserveBytes(size: number, place: Place): void {
    this.unpackedSize += size;
    requireWithin(this.unpackedSize, MESH_LIMITS.decompressedSize, "bytes of data once unpacked", place);
  }

  addNode(x: number, y: number, z: number, place: Place): void {
    if (!Number.isFinite(x + y + z)) throw place.error("A node's coordinates are not finite.", DAMAGED_FIX);
    if (z !== 0 && this.dimension === 2) this.leavePlane();
    const at = this.dimension * this.nodeCount++;
    this.coordinates[at] = x;
    this.coordinates[at + 1] = y;
    if (this.dimension === 3) this.coordinates[at + 2] = z;
  }

  /** Adds a cell whose nodes are in the file's order. */
  addCell({ code, order }: CellFormat, nodes: Int32Array): void {
    const { cellNodes } = this;
    const start = this.cellStart[this.cellCount];
    for (let k = 0; k < order.length; k++) cellNodes[start + k] = nodes[order[k]];
    this.cellCodes[this.cellCount++] = code;
    this.cellStart[this.cellCount] = start + order.length;
  }

  /** Adds cells whose nodes have already been put in `cellNodes`, in our order. */
  closeCells({ code, order }: CellFormat, count: number): void {
    const { cellStart, cellCount } = this;
    const size = order.length;
    this.cellCodes.fill(code, cellCount, cellCount + count);
    for (let cell = cellCount; cell < cellCount + count; cell++) cellStart[cell + 1] = cellStart[cell] + size;
    this.cellCount += count;
  }

  nodesOf(cell: number): Int32Array {
    return this.cellNodes.subarray(this.cellStart[cell], this.cellStart[cell + 1]);
  }

  /** Warns once of things that were passed over. */
  skipped(what: string, names: ReadonlySet<string>): void {
    if (names.size > 0) this.warnings.add(`Skipped ${what}: ${listNames(names)}.`);
  }

  finish(place: Place): Mesh {
    if (this.cellCount === 0)
      throw place.error(
        "The file holds no cells.",
        "Mesh the geometry before saving it. If you did, the file is cut short.",
      );
    const cellCodes = this.cellCodes.subarray(0, this.cellCount);
    const solid = (): boolean => CELL_SHAPES.some((shape, code) => shape.dimension === 3 && cellCodes.includes(code));
    if (this.dimension === 2 && solid()) this.leavePlane();
    const groups = this.groups.finish();
    const empty = groups.filter(({ nodes, cells, facets }) => nodes.length + cells.length + facets.length === 0);
    if (empty.length > 0) this.warnings.add(`These groups are empty: ${listNames(empty.map(({ name }) => name))}.`);
    return {
      dimension: this.dimension,
      coordinates: this.coordinates.subarray(0, this.dimension * this.nodeCount),
      cellCodes,
      cellStart: this.cellStart.subarray(0, this.cellCount + 1),
      cellNodes: this.cellNodes.subarray(0, this.cellStart[this.cellCount]),
      groups,
      ...(this.nodeFields.length > 0 && { nodeFields: this.nodeFields }),
      ...(this.cellFields.length > 0 && { cellFields: this.cellFields }),
    };
  }

  private leavePlane(): void {
    this.coordinates = withComponents(this.coordinates, 2, 3);
    this.dimension = 3;
  }
}
