import type { Body, Field, Mesh } from "@fissura/mesh";
import { type Lattice, readMesh, writeMesh } from "./mesh-stream";
import { onFirstBody } from "./on-first-body";
import { edgeEndsOf, type Skin, skinOf } from "./skin";
import { type NodeLayout, StreamReader, StreamWriter } from "./stream";

/** One state of a body. */
export interface ViewFrame {
  /** The body as it is now, if it has been refined. It keeps the first body's nodes, and all else refers to it. */
  readonly body?: Body;
  /** At the body's nodes. `displacement` deforms the picture; a `stress` of six components gives von Mises. */
  readonly nodeFields: readonly Field[];
  /** The body's cells that `pieces` stands in for. */
  readonly replacedCells: Int32Array;
  /** Linear simplices with nodes of their own, and the same `nodeFields`. */
  readonly pieces: Mesh;
  /** Undeformed: lines in a plane body, triangles in a solid one. */
  readonly cracks: readonly Mesh[];
  /** Lines along which a plane body can part. Their `nodeFields` are `displacement` and numbers from 0 up. */
  readonly interfaces?: Mesh;
}

/** Steps into which a field's usual size is divided: about as many as there are colours. */
const LEVELS = 250;
const SAMPLES = 1000;

/** Rounds and compresses the frames of one body for a report. */
export class FramePacker {
  private readonly skin: Skin;
  private readonly layout: NodeLayout;
  private readonly displacementLevels: number;
  private readonly lattice: Lattice;

  constructor(private readonly body: Body) {
    this.skin = skinOf(body);
    this.layout = { sources: this.skin.nodes, ends: edgeEndsOf(this.skin.mesh) };
    // Magnified to a twelfth of the body, a displacement is then off by under a hundredth of the smallest cell.
    const cellsAcross = body.bounds.size / smallestSide(this.skin.mesh);
    this.displacementLevels = Math.min(Math.max(2000, 5 * cellsAcross), 2 ** 20);
    this.lattice = { origin: body.bounds.min, step: body.bounds.size / 2 ** 20 };
  }

  packBody(): Uint8Array {
    const writer = new StreamWriter();
    writeMesh(writer, this.skin.mesh, this.lattice);
    return writer.finish();
  }

  packFrame(frame: ViewFrame): Uint8Array {
    const { body = this.body } = frame;
    const { nodeFields, replacedCells, pieces, cracks } =
      body === this.body ? frame : onFirstBody(this.body, body, frame);
    const writer = new StreamWriter();
    writer.integers(this.skin.cellsOf(replacedCells));
    writer.number(cracks.length);
    for (const mesh of [pieces, ...cracks]) writeMesh(writer, mesh, this.lattice);
    const hasStress = nodeFields.some(({ name, components }) => name === "stress" && components === 6);
    const fields = nodeFields.filter(({ name }) => !(hasStress && name === "vonMises"));
    writer.number(fields.length);
    for (const { name, components, values } of fields) {
      const ofPieces = pieces.nodeFields?.find((field) => field.name === name)?.values ?? new Float64Array(0);
      const size = usualSize(values, components) || usualSize(ofPieces, components) || 1;
      const step = size / (name === "displacement" ? this.displacementLevels : LEVELS);
      writer.text(name);
      writer.number(components);
      for (let component = 0; component < components; component++) {
        writer.channel(values, component, components, step, this.layout);
        writer.channel(ofPieces, component, components, step);
      }
    }
    writer.number(frame.interfaces?.nodeFields?.length ?? 0);
    if (frame.interfaces?.nodeFields?.length) this.writeInterfaces(writer, frame.interfaces);
    return writer.finish();
  }

  private writeInterfaces(writer: StreamWriter, interfaces: Mesh): void {
    writeMesh(writer, interfaces, this.lattice);
    for (const { name, components, values } of interfaces.nodeFields ?? []) {
      // A power of two keeps whole numbers, such as modes, exact.
      const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
      const step = 2 ** Math.floor(Math.log2(largest / (name === "displacement" ? this.displacementLevels : LEVELS)));
      writer.text(name);
      writer.number(components);
      for (let component = 0; component < components; component++) writer.channel(values, component, components, step);
    }
  }
}

/** The least length of any cell's first side. */
function smallestSide({ dimension, coordinates, cellStart, cellNodes }: Mesh): number {
  let least = Number.POSITIVE_INFINITY;
  for (let cell = 1; cell < cellStart.length; cell++) {
    const from = dimension * cellNodes[cellStart[cell - 1]];
    const to = dimension * cellNodes[cellStart[cell - 1] + 1];
    let squared = 0;
    for (let axis = 0; axis < dimension; axis++) squared += (coordinates[to + axis] - coordinates[from + axis]) ** 2;
    least = Math.min(least, squared);
  }
  return Math.sqrt(least);
}

/** The size that nine in ten nodes stay below, so that a singularity does not coarsen the rest; or else the largest. */
function usualSize(values: Float64Array, components: number): number {
  const count = values.length / components;
  const sizes = new Float64Array(Math.min(count, SAMPLES));
  for (let sample = 0; sample < sizes.length; sample++) {
    // Multiples of the golden ratio spread evenly, and never fall in step with the rows of a grid.
    const node = count <= SAMPLES ? sample : Math.floor(((sample * 0.6180339887) % 1) * count);
    for (let k = node * components; k < (node + 1) * components; k++)
      sizes[sample] = Math.max(sizes[sample], Math.abs(values[k]));
  }
  sizes.sort();
  const usual = Math.max(sizes[Math.floor(0.9 * sizes.length)] ?? 0, 1e-3 * (sizes.at(-1) ?? 0));
  return usual || values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function unpackBody(packed: Uint8Array): Mesh {
  return readMesh(new StreamReader(packed));
}

function readInterfaces(reader: StreamReader): Mesh | undefined {
  const length = reader.number();
  if (length === 0) return undefined;
  const mesh = readMesh(reader);
  const nodeFields = Array.from({ length }, () => {
    const [name, components] = [reader.text(), reader.number()];
    const values = new Float64Array((mesh.coordinates.length / mesh.dimension) * components);
    for (let component = 0; component < components; component++) reader.channel(values, component, components);
    return { name, components, values };
  });
  return { ...mesh, nodeFields };
}

/** The frame, with its fields and `replacedCells` on the mesh that `unpackBody` gives. */
export function unpackFrame(packed: Uint8Array, body: Mesh): ViewFrame {
  const reader = new StreamReader(packed);
  const layout = { ends: edgeEndsOf(body) };
  const replacedCells = reader.integers();
  const [pieces, ...cracks] = Array.from({ length: reader.number() + 1 }, () => readMesh(reader));
  const pairs = Array.from({ length: reader.number() }, () => {
    const [name, components] = [reader.text(), reader.number()];
    const pair = [body, pieces].map(({ coordinates, dimension }) => {
      return { name, components, values: new Float64Array((coordinates.length / dimension) * components) };
    });
    for (let component = 0; component < components; component++) {
      reader.channel(pair[0].values, component, components, layout);
      reader.channel(pair[1].values, component, components);
    }
    return pair;
  });
  const [nodeFields, pieceFields] = [0, 1].map((part) => pairs.map((pair) => pair[part]));
  const interfaces = readInterfaces(reader);
  return { nodeFields, replacedCells, pieces: { ...pieces, nodeFields: pieceFields }, cracks, interfaces };
}
