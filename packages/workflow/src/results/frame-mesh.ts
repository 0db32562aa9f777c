import type { Frame } from "@fissura/fe-core";
import { type Field, type Mesh, nodeCount } from "@fissura/mesh";

type Numbers = Float64Array | Int32Array | Uint8Array;

interface Kind<Values> {
  new (buffer: ArrayBuffer, offset: number, length: number): Values;
  readonly BYTES_PER_ELEMENT: number;
}

/** Memory that one frame after another uses, since fresh memory costs more than the copying does. */
export class Scratch {
  private readonly buffers: ArrayBuffer[] = [];
  private used = 0;

  /** Takes back all that was lent. */
  reset(): this {
    this.used = 0;
    return this;
  }

  lend<Values>(kind: Kind<Values>, length: number): Values {
    const [index, size] = [this.used++, length * kind.BYTES_PER_ELEMENT];
    if (!(this.buffers[index]?.byteLength >= size)) this.buffers[index] = new ArrayBuffer(Math.ceil(1.1 * size));
    return new kind(this.buffers[index], 0, length);
  }

  join<Values extends Numbers>(kind: Kind<Values>, parts: readonly Values[]): Values {
    if (parts.length === 1) return parts[0];
    const whole = this.lend(
      kind,
      parts.reduce((sum, part) => sum + part.length, 0),
    );
    let filled = 0;
    for (const part of parts) {
      whole.set(part, filled);
      filled += part.length;
    }
    return whole;
  }

  /** Joins vectors of `width` components as vectors of three, which is how VTK wants them. */
  joinVectors(parts: readonly Float64Array[], width: number): Float64Array {
    if (width === 3) return this.join(Float64Array, parts);
    const whole = this.lend(Float64Array, 1.5 * parts.reduce((sum, part) => sum + part.length, 0));
    let filled = 0;
    for (const part of parts) {
      for (let k = 0; k < part.length; k += 2) {
        whole[filled++] = part[k];
        whole[filled++] = part[k + 1];
        whole[filled++] = 0;
      }
    }
    return whole;
  }
}

/** A run of consecutive cells of one mesh, whose nodes start at `firstNode` in the joined mesh. */
interface CellRun {
  readonly mesh: Mesh;
  readonly from: number;
  readonly to: number;
  readonly firstNode: number;
}

function meshOfRuns(meshes: readonly Mesh[], runs: readonly CellRun[], scratch: Scratch): Mesh {
  const cellCodes = scratch.join(
    Uint8Array,
    runs.map(({ mesh, from, to }) => mesh.cellCodes.subarray(from, to)),
  );
  const cellStart = scratch.lend(Int32Array, cellCodes.length + 1).fill(0, 0, 1);
  let filled = 0;
  for (const { mesh, from, to } of runs) {
    const shift = cellStart[filled] - mesh.cellStart[from];
    for (let cell = from + 1; cell <= to; cell++) cellStart[++filled] = mesh.cellStart[cell] + shift;
  }
  const nodeLists = runs.map(({ mesh, from, to, firstNode }) => {
    const nodes = mesh.cellNodes.subarray(mesh.cellStart[from], mesh.cellStart[to]);
    return firstNode === 0 ? nodes : nodes.map((node) => node + firstNode);
  });
  const coordinates = scratch.joinVectors(
    meshes.map((mesh) => mesh.coordinates),
    meshes[0].dimension,
  );
  return {
    dimension: 3,
    coordinates,
    cellCodes,
    cellStart,
    cellNodes: scratch.join(Int32Array, nodeLists),
    groups: [],
  };
}

/** The body with its cut cells replaced by their pieces. The body's nodes keep their numbers. */
export function openedMesh(body: Mesh, { nodeFields, replacedCells, pieces }: Frame, scratch: Scratch): Mesh {
  const runs: CellRun[] = [];
  let from = 0;
  for (const cell of [...replacedCells.toSorted(), body.cellCodes.length]) {
    if (cell > from) runs.push({ mesh: body, from, to: cell, firstNode: 0 });
    from = cell + 1;
  }
  if (pieces.cellCodes.length === 0) return { ...meshOfRuns([body], runs, scratch), nodeFields };
  runs.push({ mesh: pieces, from: 0, to: pieces.cellCodes.length, firstNode: nodeCount(body) });
  const fields = nodeFields.map((field): Field => {
    const ofPieces = pieces.nodeFields?.find(({ name }) => name === field.name);
    if (!ofPieces) throw new Error(`The pieces of a frame lack the field "${field.name}".`);
    const parts = [field.values, ofPieces.values];
    return field.components === 2
      ? { ...field, components: 3, values: scratch.joinVectors(parts, 2) }
      : { ...field, values: scratch.join(Float64Array, parts) };
  });
  return { ...meshOfRuns([body, pieces], runs, scratch), nodeFields: fields };
}

/** All cracks as one mesh, with the cell field `crack` telling them apart. */
export function crackMesh(cracks: readonly Mesh[], scratch: Scratch): Mesh {
  let nodes = 0;
  const runs = cracks.map((mesh): CellRun => {
    nodes += nodeCount(mesh);
    return { mesh, from: 0, to: mesh.cellCodes.length, firstNode: nodes - nodeCount(mesh) };
  });
  const values = scratch.join(
    Float64Array,
    runs.map(({ to }, crack) => new Float64Array(to).fill(crack)),
  );
  return { ...meshOfRuns(cracks, runs, scratch), cellFields: [{ name: "crack", components: 1, values }] };
}

/** The name of the first field that holds NaN or infinity, if there is one. */
export function findNonFiniteField({ nodeFields, pieces }: Frame): string | undefined {
  return [...nodeFields, ...(pieces.nodeFields ?? [])].find(({ values }) => !allFinite(values))?.name;
}

function allFinite(values: Float64Array): boolean {
  for (let index = 0; index < values.length; index++) if (!Number.isFinite(values[index])) return false;
  return true;
}
