import { unzlibSync } from "fflate";
import { DAMAGED_FIX, type Place } from "../reading/place";

/** Deflate cannot shrink anything by more than this factor. */
export const GREATEST_RATIO = 1032;

/** Inflates a zlib stream that must fill `target` exactly. */
export function inflateInto(packed: Uint8Array, target: Uint8Array, place: Place): void {
  let sound = false;
  try {
    const checksum = new DataView(packed.buffer, packed.byteOffset, packed.length).getInt32(packed.length - 4);
    // fflate neither checks the sum nor reports an overflow; the sum catches both.
    sound = unzlibSync(packed, { out: target }).length === target.length && adler32(target) === checksum;
  } catch {
    // Any failure means the same to the user.
  }
  if (!sound) throw place.error("A block of compressed data is corrupt.", DAMAGED_FIX);
}

/** RFC 1950. The sums are reduced before they can pass 2^31. */
function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let start = 0; start < bytes.length; start += 2048) {
    const stop = Math.min(start + 2048, bytes.length);
    let at = start;
    for (; at + 4 <= stop; at += 4) {
      const first = (low + bytes[at]) | 0;
      const second = (first + bytes[at + 1]) | 0;
      const third = (second + bytes[at + 2]) | 0;
      low = (third + bytes[at + 3]) | 0;
      high = (high + first + second + third + low) | 0;
    }
    for (; at < stop; at++) {
      low = (low + bytes[at]) | 0;
      high = (high + low) | 0;
    }
    low %= 65521;
    high %= 65521;
  }
  return (high << 16) | low;
}
