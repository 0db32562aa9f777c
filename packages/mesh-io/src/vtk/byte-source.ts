import { DAMAGED_FIX } from "../reading/place";
import type { Scanner } from "../text/scanner";

/** The stored bytes of an array, in order. */
export interface ByteSource {
  /** @throws InputError if there cannot be so many left */
  expect(count: number): void;
  /**
   * The result may lie in `scratch`, if that is large enough.
   * @throws InputError if there are fewer left
   */
  take(count: number, scratch?: Uint8Array): Uint8Array;
}

function cutShort(scanner: Scanner): Error {
  return scanner.error("An array ends before its declared size.", DAMAGED_FIX);
}

export function rawBytes(scanner: Scanner): ByteSource {
  return {
    expect(count: number): void {
      if (count > scanner.end - scanner.position) throw cutShort(scanner);
    },
    take(count: number): Uint8Array {
      this.expect(count);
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

let pairs: Int16Array | undefined;

/** The twelve bits of each pair of letters, or -1. */
function pairTable(): Int16Array {
  if (pairs !== undefined) return pairs;
  pairs = new Int16Array(1 << 16).fill(-1);
  for (let second = 0; second < 128; second++) {
    for (let first = 0; first < 128; first++) {
      pairs[first + 256 * second] = Math.max(-1, (SEXTETS[first] << 6) | SEXTETS[second]);
    }
  }
  return pairs;
}

/** Base64 that may hold white space, and padding in the middle: VTK encodes a header apart from its data. */
export class Base64Bytes implements ByteSource {
  /** Bits read but not yet handed out. */
  private bits = 0;
  private bitCount = 0;

  constructor(private readonly scanner: Scanner) {}

  expect(count: number): void {
    const { scanner } = this;
    if (count > 0.75 * (scanner.end - scanner.position) + 1) throw cutShort(scanner);
  }

  take(count: number, scratch?: Uint8Array): Uint8Array {
    this.expect(count);
    const result = scratch && scratch.length >= count ? scratch.subarray(0, count) : new Uint8Array(count);
    const view = new DataView(result.buffer, result.byteOffset, count);
    for (let filled = 0; filled < count; ) {
      if (this.bitCount === 0) filled = this.takeGroups(view, filled);
      if (filled < count) filled = this.takeLetter(result, filled);
    }
    return result;
  }

  /** Decodes four plain letters at a time, for as long as it can. Each write spills a byte, so the last is left. */
  private takeGroups(result: DataView, start: number): number {
    const { scanner } = this;
    const letters = scanner.view;
    const pairs = pairTable();
    const groups = Math.min(
      (scanner.end - scanner.position) >> 2,
      Math.floor((result.byteLength - start - 1) / 3),
      1 << 14,
    );
    let filled = start;
    let at = scanner.position;
    for (let left = groups | 0; left > 0; left--) {
      const four = letters.getInt32(at, true);
      const group = (pairs[four & 0xffff] << 12) | pairs[four >>> 16];
      if (group < 0) break;
      result.setInt32(filled, group << 8);
      filled += 3;
      at += 4;
    }
    scanner.position = at;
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
