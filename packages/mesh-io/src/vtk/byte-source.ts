import { DAMAGED_FIX } from "../reading/place";
import type { Scanner } from "../text/scanner";

/** The stored bytes of an array, in order. */
export interface ByteSource {
  /** @throws InputError if there are fewer left */
  take(count: number): Uint8Array;
}

function cutShort(scanner: Scanner): Error {
  return scanner.error("An array ends before its declared size.", DAMAGED_FIX);
}

export function rawBytes(scanner: Scanner): ByteSource {
  return {
    take(count: number): Uint8Array {
      if (count > scanner.end - scanner.position) throw cutShort(scanner);
      scanner.position += count;
      return scanner.bytes.subarray(scanner.position - count, scanner.position);
    },
  };
}

const PADDING = 61;
const SEXTETS: Int8Array = new Int8Array(256).fill(-1);
for (const [value, letter] of [..."ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"].entries()) {
  SEXTETS[letter.charCodeAt(0)] = value;
}

/** Base64 that may hold white space, and padding in the middle: VTK encodes a header apart from its data. */
export class Base64Bytes implements ByteSource {
  /** Bits read but not yet handed out. */
  private bits = 0;
  private bitCount = 0;

  constructor(private readonly scanner: Scanner) {}

  take(count: number): Uint8Array {
    const { scanner } = this;
    if (count > 0.75 * (scanner.end - scanner.position) + 1) throw cutShort(scanner);
    const result = new Uint8Array(count);
    for (let filled = 0; filled < count; ) {
      if (this.bitCount === 0) filled = this.takeGroups(result, filled);
      if (filled < count) filled = this.takeLetter(result, filled);
    }
    return result;
  }

  /** Decodes four plain letters at a time, for as long as it can. */
  private takeGroups(result: Uint8Array, start: number): number {
    const { bytes, end, position } = this.scanner;
    const stop = position + 4 * Math.min((end - position) >> 2, Math.floor((result.length - start) / 3));
    let filled = start;
    let at = position;
    for (; at < stop; at += 4) {
      const group =
        (SEXTETS[bytes[at]] << 18) |
        (SEXTETS[bytes[at + 1]] << 12) |
        (SEXTETS[bytes[at + 2]] << 6) |
        SEXTETS[bytes[at + 3]];
      if (group < 0) break;
      result[filled] = group >> 16;
      result[filled + 1] = group >> 8;
      result[filled + 2] = group;
      filled += 3;
    }
    this.scanner.position = at;
    return filled;
  }

  private takeLetter(result: Uint8Array, filled: number): number {
    const { scanner } = this;
    const letter = scanner.peek();
    if (letter < 0) throw cutShort(scanner);
    if (letter !== PADDING && SEXTETS[letter] < 0) throw scanner.unexpected("base64 data");
    scanner.position++;
    this.bits = (this.bits << 6) | SEXTETS[letter];
    this.bitCount = letter === PADDING ? 0 : this.bitCount + 6;
    if (this.bitCount < 8) return filled;
    this.bitCount -= 8;
    result[filled] = this.bits >> this.bitCount;
    return filled + 1;
  }
}
