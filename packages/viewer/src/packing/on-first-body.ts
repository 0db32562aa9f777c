import { type Body, createMesh, type Field, nodeCount, nodesOfCell } from "@fissura/mesh";
import type { ViewFrame } from "./frame-packer";
import { skinOf } from "./skin";

/** A frame of a refined body, as pieces that stand in for all of the first body, whose nodes the refined one keeps. */
export function onFirstBody(
  first: Body,
  refined: Body,
  { nodeFields, replacedCells, pieces, cracks }: ViewFrame,
): ViewFrame {
  const { mesh, nodes, cellsOf } = skinOf(refined);
  const hidden = new Set(cellsOf(replacedCells));
  const shown = Array.from(mesh.cellCodes.keys()).filter((cell) => !hidden.has(cell));
  const count = nodeCount(mesh);
  const joined = (field: Field): Field => {
    const { name, components, values } = field;
    const ofPieces = pieces.nodeFields?.find((other) => other.name === name)?.values ?? new Float64Array(0);
    const all = new Float64Array(count * components + ofPieces.length);
    for (let node = 0; node < count; node++) {
      const from = (nodes?.[node] ?? node) * components;
      all.set(values.subarray(from, from + components), node * components);
    }
    all.set(ofPieces, count * components);
    return { ...field, values: all };
  };
  const whole = createMesh(
    Uint8Array.from([...shown.map((cell) => mesh.cellCodes[cell]), ...pieces.cellCodes]),
    mesh.dimension,
    Float64Array.from([...mesh.coordinates, ...pieces.coordinates]),
    Int32Array.from([
      ...shown.flatMap((cell) => [...nodesOfCell(mesh, cell)]),
      ...pieces.cellNodes.map((node) => node + count),
    ]),
  );
  return {
    nodeFields: nodeFields.map((field) => ({
      ...field,
      values: field.values.subarray(0, first.nodeCount * field.components),
    })),
    replacedCells: Int32Array.from(first.cellCodes.keys()),
    pieces: { ...whole, nodeFields: nodeFields.map(joined) },
    cracks,
  };
}
