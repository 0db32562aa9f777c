import { cellCenter, createBody, nodesOfCell } from "@fissura/mesh";
import { readMesh } from "@fissura/mesh-io";
import type { Packed } from "../messages";
import { pack } from "./preview";

/** Keeps whole cells, so the cut face shows the mesh. */
export async function clip(file: Uint8Array, axis: number, share: number): Promise<Packed> {
  const { mesh } = readMesh(file, { fileName: "step.vtu" });
  const centres = Array.from(mesh.cellCodes, (_, cell) => cellCenter(mesh, cell)[axis]);
  const [low, high] = [Math.min, Math.max].map((pick) => centres.reduce((a, b) => pick(a, b)));
  const kept = [...centres.keys()].filter((cell) => centres[cell] <= low + (share + 1e-9) * (high - low));
  const cellStart = new Int32Array(kept.length + 1);
  kept.forEach((cell, index) => {
    cellStart[index + 1] = cellStart[index] + nodesOfCell(mesh, cell).length;
  });
  const { dimension, coordinates, nodeFields } = mesh;
  const cellNodes = Int32Array.from(kept.flatMap((cell) => [...nodesOfCell(mesh, cell)]));
  const body = createBody({
    dimension,
    coordinates,
    nodeFields,
    cellCodes: Uint8Array.from(kept, (cell) => mesh.cellCodes[cell]),
    cellStart,
    cellNodes,
    groups: [],
  });
  return pack(body, body.nodeFields ?? []);
}
