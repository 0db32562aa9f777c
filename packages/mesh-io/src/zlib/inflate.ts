import { adler32 } from "./adler32";
import { HuffmanCode } from "./huffman-code";

// fflate, which deflates for us, takes 40% longer to inflate a mesh, and reports neither overflow nor a wrong sum.

/** Deflate cannot shrink anything by more than this factor. */
export const GREATEST_RATIO = 1032;

/** RFC 1951, 3.2.6 and 3.2.7. */
const LENGTH_ORDER: readonly number[] = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const FIXED_LENGTHS: Uint8Array = new Uint8Array(320).fill(8).fill(9, 144, 256).fill(7, 256, 280).fill(5, 288);
const END_OF_BLOCK = 256;

const literals: HuffmanCode = new HuffmanCode();
const distances: HuffmanCode = new HuffmanCode();
const codeLengths: Uint8Array = new Uint8Array(320);

/** Inflates a zlib stream (RFC 1950). Returns false unless it is sound and fills `target` exactly. */
export function inflateInto(packed: Uint8Array, target: Uint8Array): boolean {
  if (packed.length < 7 || packed.length >= 2 ** 28 || (packed[0] & 15) !== 8) return false;
  try {
    return new Inflater(packed, target).run();
  } catch (error) {
    // Reading or writing past either end.
    if (error instanceof RangeError) return false;
    throw error;
  }
}

class Inflater {
  private readonly input: DataView;
  private readonly output: DataView;
  private bit = 16;
  private filled = 0;

  constructor(
    private readonly packed: Uint8Array,
    private readonly target: Uint8Array,
  ) {
    this.input = new DataView(packed.buffer, packed.byteOffset, packed.length);
    this.output = new DataView(target.buffer, target.byteOffset, target.length);
  }

  run(): boolean {
    for (let last = 0; last === 0; ) {
      last = this.take(1);
      const kind = this.take(2);
      if (kind === 0) this.copyStored();
      else if (kind === 3 || !this.readCodes(kind === 1) || !this.expand()) return false;
    }
    return this.filled === this.target.length && adler32(this.target) === this.input.getInt32((this.bit + 7) >> 3);
  }

  /** The next 25 bits or more. The checksum at the end leaves room to read them. */
  private peek(bit: number): number {
    return this.input.getInt32(bit >> 3, true) >> (bit & 7);
  }

  private take(count: number): number {
    this.bit += count;
    return this.peek(this.bit - count) & ((1 << count) - 1);
  }

  private copyStored(): void {
    const start = ((this.bit + 7) >> 3) + 4;
    const length = this.input.getUint16(start - 4, true);
    this.target.set(this.packed.subarray(start, start + length), this.filled);
    this.filled += length;
    this.bit = 8 * (start + length);
  }

  private readCodes(fixed: boolean): boolean {
    const literalCount = fixed ? 288 : this.take(5) + 257;
    const total = literalCount + (fixed ? 32 : this.take(5) + 1);
    if (fixed) codeLengths.set(FIXED_LENGTHS);
    else if (!this.readCodeLengths(total)) return false;
    literals.build(codeLengths.subarray(0, literalCount));
    distances.build(codeLengths.subarray(literalCount, total));
    return true;
  }

  private readCodeLengths(total: number): boolean {
    const given = this.take(4) + 4;
    for (const [index, symbol] of LENGTH_ORDER.entries()) codeLengths[symbol] = index < given ? this.take(3) : 0;
    literals.build(codeLengths.subarray(0, LENGTH_ORDER.length));
    for (let index = 0; index < total; ) {
      const entry = literals.decode(this.peek(this.bit));
      if (entry === 0) return false;
      this.bit += entry & 15;
      const symbol = entry >> 4;
      if (symbol < 16) codeLengths[index++] = symbol;
      else {
        const repeats = symbol === 16 ? 3 + this.take(2) : symbol === 17 ? 3 + this.take(3) : 11 + this.take(7);
        codeLengths.fill(symbol === 16 ? codeLengths[index - 1] : 0, index, index + repeats);
        index += repeats;
      }
    }
    return true;
  }

  /** One block of literals and matches. Lengths and distances follow the tables of RFC 1951, 3.2.5. */
  private expand(): boolean {
    const { output } = this;
    const roomy = (output.byteLength - 4) | 0;
    let bit = this.bit | 0;
    let filled = this.filled | 0;
    for (;;) {
      const bits = this.peek(bit);
      let entry = literals.decode(bits);
      if (entry === 0) return false;
      bit = (bit + (entry & 15)) | 0;
      let symbol = entry >> 4;
      if (symbol < END_OF_BLOCK) {
        output.setUint8(filled++, symbol);
        continue;
      }
      if (symbol === END_OF_BLOCK) break;
      let length = symbol === 285 ? 258 : symbol - 254;
      if (symbol >= 265 && symbol < 285) {
        const extra = (symbol - 261) >> 2;
        length = 3 + ((4 + ((symbol - 261) & 3)) << extra) + ((bits >> (entry & 15)) & ((1 << extra) - 1));
        bit = (bit + extra) | 0;
      }
      entry = distances.decode(this.peek(bit));
      if (entry === 0) return false;
      bit = (bit + (entry & 15)) | 0;
      symbol = entry >> 4;
      let distance = symbol + 1;
      if (symbol >= 4) {
        const extra = (symbol >> 1) - 1;
        distance = 1 + ((2 + (symbol & 1)) << extra) + (this.peek(bit) & ((1 << extra) - 1));
        bit = (bit + extra) | 0;
      }
      const end = (filled + length) | 0;
      if (distance >= 4 && end <= roomy) {
        for (; filled < end; filled += 4) output.setInt32(filled, output.getInt32(filled - distance, true), true);
      } else for (; filled < end; filled++) output.setUint8(filled, output.getUint8(filled - distance));
      filled = end;
    }
    this.bit = bit;
    this.filled = filled;
    return true;
  }
}
