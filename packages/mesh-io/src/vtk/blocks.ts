import { DAMAGED_FIX, type Place } from "../reading/place";
import { inflateInto } from "../zlib/inflate";
import type { ByteSource } from "./byte-source";
import { narrow } from "./number-types";

// Touching fresh memory costs about as much as inflating does, so blocks pass through small buffers that are reused.

/** An array stored as zlib streams, each of `blockSize` bytes once unpacked, except perhaps the last. */
export interface Blocks {
  readonly source: ByteSource;
  readonly packedSizes: readonly number[];
  readonly blockSize: number;
  readonly size: number;
  readonly place: Place;
}

const packedScratch: Uint8Array = new Uint8Array(1 << 16);

function inflateBlock({ source, packedSizes, place }: Blocks, block: number, target: Uint8Array): void {
  if (!inflateInto(source.take(packedSizes[block], packedScratch), target))
    throw place.error("A block of compressed data is corrupt.", DAMAGED_FIX);
}

export function inflateWhole(blocks: Blocks): Uint8Array {
  const { packedSizes, blockSize, size } = blocks;
  const bytes = new Uint8Array(size);
  for (let block = 0; block < packedSizes.length; block++)
    inflateBlock(blocks, block, bytes.subarray(block * blockSize, (block + 1) * blockSize));
  return bytes;
}

/** Little-endian 64-bit integers as 32-bit ones, or nothing if one does not fit or straddles two blocks. */
export function inflateNarrowed(blocks: Blocks): Int32Array | undefined {
  const { packedSizes, blockSize, size } = blocks;
  if (blockSize % 8 !== 0) return undefined;
  const values = new Int32Array(size / 8);
  const { buffer } = new Uint8Array(Math.min(blockSize, size));
  for (let block = 0, start = 0; block < packedSizes.length; block++, start += blockSize) {
    const length = block === packedSizes.length - 1 ? size - start : blockSize;
    if (length > buffer.byteLength) return undefined;
    inflateBlock(blocks, block, new Uint8Array(buffer, 0, length));
    if (narrow(new Int32Array(buffer, 0, length / 4), values.subarray(start / 8)) < length / 8) return undefined;
  }
  return values;
}
