import { InputError } from "@fissura/errors";
import type { Mesh } from "@fissura/mesh";
import { createMesh } from "@fissura/mesh";

const [HEADER, RECORD] = [84, 50];

/**
 * The triangles of a text or binary STL file, each with nodes of its own.
 * @throws InputError if the bytes are neither
 */
export function readStl(bytes: Uint8Array): Mesh {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  // A binary header may start with "solid" too, so only the length tells the two apart.
  const isBinary = bytes.length >= HEADER && bytes.length === HEADER + RECORD * view.getUint32(80, true);
  const coordinates = isBinary
    ? Array.from({ length: 9 * view.getUint32(80, true) }, (_, k) =>
        view.getFloat32(HEADER + RECORD * Math.floor(k / 9) + 12 + 4 * (k % 9), true),
      )
    : [...new TextDecoder().decode(bytes).matchAll(/^[ \t]*vertex\s+(\S+)\s+(\S+)\s+(\S+)/gim)].flatMap((match) =>
        match.slice(1).map(Number),
      );
  if (coordinates.length === 0 || coordinates.length % 9 !== 0 || !coordinates.every(Number.isFinite)) {
    throw new InputError(
      "The file is not a whole STL file of triangles.",
      "Export the surface again, as text or binary STL.",
    );
  }
  return createMesh("tri3", 3, coordinates, [...Array(coordinates.length / 3).keys()]);
}
