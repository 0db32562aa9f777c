/*
 * Rice (1979) codes for lists of small whole numbers. Each block of numbers has its own width: a number's low bits are
 * stored as they are, and the rest as a run of zeros. On fields this is smaller than deflate, and several times faster.
 */
const BLOCK = 32;
const WIDTH_BITS = 5;
/** The width that marks a block of zeros. */
const EMPTY = 31;
/** A run this long is followed by the number's length and bits, so that one outlier costs little. */
const ESCAPE = 7;

export class BitWriter {
  private words = new Int32Array(1 << 10);
  private length = 0;

  /** Appends the low `count` bits of a value that has no others. */
  put(value: number, count: number): void {
    const word = this.length >>> 5;
    if (word + 1 >= this.words.length) {
      const larger = new Int32Array(2 * this.words.length);
      larger.set(this.words);
      this.words = larger;
    }
    const shift = this.length & 31;
    this.words[word] |= value << shift;
    if (shift + count > 32) this.words[word + 1] = value >>> (32 - shift);
    this.length += count;
  }

  /** Appends numbers from 0 to 2³¹ − 1. */
  putAll(values: Int32Array): void {
    for (let start = 0; start < values.length; start += BLOCK) {
      const end = Math.min(start + BLOCK, values.length);
      let lengths = 0;
      for (let index = start; index < end; index++) lengths += 32 - Math.clz32(values[index]);
      // The mean bit length, unlike the mean, is not led astray by an outlier.
      const width = lengths === 0 ? EMPTY : Math.min(Math.floor(lengths / (end - start)), EMPTY - 1);
      this.put(width, WIDTH_BITS);
      if (width === EMPTY) continue;
      const mask = (1 << width) - 1;
      for (let index = start; index < end; index++) {
        const value = values[index];
        const run = value >>> width;
        if (run >= ESCAPE) {
          const length = 32 - Math.clz32(value);
          this.put(length << ESCAPE, ESCAPE + WIDTH_BITS);
          this.put(value, length);
        } else if (run + width < 30) this.put((((value & mask) << 1) | 1) << run, run + 1 + width);
        else {
          this.put(1 << run, run + 1);
          this.put(value & mask, width);
        }
      }
    }
  }

  finish(): Uint8Array {
    return new Uint8Array(this.words.buffer.slice(0, Math.ceil(this.length / 8)));
  }
}

export class BitReader {
  private readonly words: Int32Array;
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.words = new Int32Array((bytes.length >>> 2) + 2);
    new Uint8Array(this.words.buffer).set(bytes);
  }

  take(count: number): number {
    const value = this.peek() & ~(-1 << count);
    this.at += count;
    return value;
  }

  takeAll(count: number): Int32Array {
    const values = new Int32Array(count);
    for (let start = 0; start < count; start += BLOCK) {
      const width = this.take(WIDTH_BITS);
      for (let index = start; width !== EMPTY && index < Math.min(start + BLOCK, count); index++) {
        const next = this.peek() | (1 << ESCAPE);
        const run = 31 - Math.clz32(next & -next);
        this.at += Math.min(run + 1, ESCAPE);
        values[index] = run === ESCAPE ? this.take(this.take(WIDTH_BITS)) : (run << width) | this.take(width);
      }
    }
    return values;
  }

  private peek(): number {
    const [word, shift] = [this.at >>> 5, this.at & 31];
    return (this.words[word] >>> shift) | (shift > 0 ? this.words[word + 1] << (32 - shift) : 0);
  }
}
