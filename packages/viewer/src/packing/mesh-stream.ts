import { createMesh, type Mesh } from "@fissura/mesh";
import type { StreamReader, StreamWriter } from "./stream";

/** The lattice that positions are rounded to. */
export interface Lattice {
  readonly origin: readonly number[];
  readonly step: number;
}

const MOST_NODES = 10;

/** Writes nodes and cells. The first nodes of all cells go together, then the second, since those differ little. */
export function writeMesh(writer: StreamWriter, mesh: Mesh, { origin, step }: Lattice): void {
  const { dimension, coordinates, cellCodes, cellStart, cellNodes } = mesh;
  writer.number(dimension);
  writer.number(coordinates.length);
  const along = new Float64Array(coordinates.length / dimension);
  for (let axis = 0; axis < dimension; axis++) {
    for (let node = 0; node < along.length; node++) along[node] = coordinates[node * dimension + axis] - origin[axis];
    writer.number(origin[axis]);
    writer.channel(along, 0, 1, step);
  }
  writer.integers(new Int32Array(cellCodes));
  const nodes = new Int32Array(cellCodes.length);
  for (let local = 0, count = 1; local < MOST_NODES && count > 0; local++) {
    count = 0;
    for (let cell = 0; cell < cellCodes.length; cell++) {
      if (cellStart[cell] + local < cellStart[cell + 1]) nodes[count++] = cellNodes[cellStart[cell] + local];
    }
    writer.integers(nodes.subarray(0, count));
  }
}

export function readMesh(reader: StreamReader): Mesh {
  const dimension = reader.number() === 2 ? 2 : 3;
  const coordinates = new Float64Array(reader.number());
  for (let axis = 0; axis < dimension; axis++) {
    const origin = reader.number();
    reader.channel(coordinates, axis, dimension);
    for (let k = axis; k < coordinates.length; k += dimension) coordinates[k] += origin;
  }
  const cellCodes = new Uint8Array(reader.integers());
  const { cellStart } = createMesh(cellCodes, dimension, coordinates, []);
  const cellNodes = new Int32Array(cellStart[cellCodes.length]);
  for (let local = 0, count = 1; local < MOST_NODES && count > 0; local++) {
    const nodes = reader.integers();
    count = 0;
    for (let cell = 0; cell < cellCodes.length; cell++) {
      if (cellStart[cell] + local < cellStart[cell + 1]) cellNodes[cellStart[cell] + local] = nodes[count++];
    }
  }
  return { dimension, coordinates, cellCodes, cellStart, cellNodes, groups: [] };
}
