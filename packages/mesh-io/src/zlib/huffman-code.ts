const LONGEST = 15;
const TABLE_BITS = 10;

/** A canonical Huffman code (RFC 1951, 3.2.2). Entries are 16 × symbol + length, and 0 means no symbol. */
export class HuffmanCode {
  /** The entry for the next TABLE_BITS bits, where the code is no longer than that. */
  private readonly table: Uint16Array = new Uint16Array(1 << TABLE_BITS);
  private readonly counts: Int32Array = new Int32Array(LONGEST + 1);
  private readonly next: Int32Array = new Int32Array(LONGEST + 2);
  /** By length, then by value. */
  private readonly symbols: Uint16Array = new Uint16Array(320);

  /** Takes the code length of each symbol. */
  build(lengths: Uint8Array): void {
    const { table, counts, next, symbols } = this;
    counts.fill(0);
    table.fill(0);
    for (let symbol = 0; symbol < lengths.length; symbol++) counts[lengths[symbol]]++;
    next[1] = 0;
    for (let length = 1; length <= LONGEST; length++) next[length + 1] = next[length] + counts[length];
    for (let symbol = 0; symbol < lengths.length; symbol++)
      if (lengths[symbol] > 0) symbols[next[lengths[symbol]]++] = symbol;
    // Codes are packed from their highest bit, so the table is filled by counting with the bits reversed.
    let reversed = 0;
    for (let length = 1, index = 0; length <= TABLE_BITS; length++) {
      for (let left = counts[length]; left > 0; left--, index++) {
        for (let slot = reversed; slot < table.length; slot += 1 << length) table[slot] = 16 * symbols[index] + length;
        let carry = 1 << (length - 1);
        for (; reversed & carry; carry >>= 1) reversed ^= carry;
        reversed |= carry;
      }
    }
  }

  /** The entry for the code at the low end of `bits`. */
  decode(bits: number): number {
    return this.table[bits & ((1 << TABLE_BITS) - 1)] || this.decodeLong(bits);
  }

  private decodeLong(bits: number): number {
    let rank = 0;
    for (let length = 1, index = 0; length <= LONGEST; length++) {
      rank = 2 * rank + ((bits >> (length - 1)) & 1);
      const count = this.counts[length];
      if (rank < count) return 16 * this.symbols[index + rank] + length;
      rank -= count;
      index += count;
    }
    return 0;
  }
}
