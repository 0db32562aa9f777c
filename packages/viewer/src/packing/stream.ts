import { deflateSync, inflateSync } from "fflate";

/** Quantised values are clamped to this, so that their second differences fit 31 bits. */
const LARGEST = 2 ** 27;

/**
 * Writes numbers compactly. A channel is rounded to whole steps and stored as first or second differences, whichever
 * are smaller, in as few bytes as each needs; the whole is then deflated.
 */
export class StreamWriter {
  private bytes = new Uint8Array(1 << 12);
  private length = 0;

  number(value: number): void {
    this.reserve(8);
    new DataView(this.bytes.buffer).setFloat64(this.length, value, true);
    this.length += 8;
  }

  text(text: string): void {
    this.integers(Int32Array.from(new TextEncoder().encode(text)));
  }

  integers(values: Int32Array): void {
    let [first, second] = [0, 0];
    for (let index = 2; index < values.length; index += 7) {
      const difference = values[index] - values[index - 1];
      first += Math.clz32(Math.abs(difference));
      second += Math.clz32(Math.abs(difference - values[index - 1] + values[index - 2]));
    }
    const trend = second > first ? 1 : 0;
    this.number(2 * values.length + trend);
    this.reserve(5 * values.length);
    const { bytes } = this;
    let { length } = this;
    for (let index = 0, last = 0, slope = 0; index < values.length; index++) {
      const residual = values[index] - last - slope;
      slope = trend * (values[index] - last);
      last = values[index];
      let folded = ((residual << 1) ^ (residual >> 31)) >>> 0;
      for (; folded > 127; folded >>>= 7) bytes[length++] = folded | 128;
      bytes[length++] = folded;
    }
    this.length = length;
  }

  /** One component of the items listed in `order`, or of all, to the nearest `step`. */
  channel(values: Float64Array, component: number, stride: number, step: number, order?: Int32Array): void {
    const levels = new Int32Array(order?.length ?? values.length / stride);
    const scale = 1 / step;
    let used = 0;
    for (let index = 0; index < levels.length; index++) {
      const level = values[(order ? order[index] : index) * stride + component] * scale;
      levels[index] = Math.floor(Math.max(-LARGEST, Math.min(LARGEST, level)) + 0.5);
      used |= levels[index];
    }
    this.number(used === 0 ? 0 : step);
    if (used !== 0) this.integers(levels);
  }

  finish(): Uint8Array {
    return deflateSync(this.bytes.subarray(0, this.length), { level: 1 });
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }
}

/** Reads back, in the same order, what a `StreamWriter` wrote. */
export class StreamReader {
  private readonly bytes: Uint8Array;
  private at = 0;

  constructor(packed: Uint8Array) {
    this.bytes = inflateSync(packed);
  }

  number(): number {
    this.at += 8;
    return new DataView(this.bytes.buffer, this.bytes.byteOffset).getFloat64(this.at - 8, true);
  }

  text(): string {
    return new TextDecoder().decode(Uint8Array.from(this.integers()));
  }

  integers(): Int32Array {
    const heading = this.number();
    const trend = heading % 2;
    const values = new Int32Array((heading - trend) / 2);
    for (let index = 0, last = 0, slope = 0; index < values.length; index++) {
      let folded = 0;
      for (let shift = 0, byte = 128; byte > 127; shift += 7) {
        byte = this.bytes[this.at++];
        folded |= (byte & 127) << shift;
      }
      values[index] = last + slope + ((folded >>> 1) ^ -(folded & 1));
      slope = trend * (values[index] - last);
      last = values[index];
    }
    return values;
  }

  /** Fills one component of `values`, which start as zeros. */
  channel(values: Float64Array, component: number, stride: number): void {
    const step = this.number();
    if (step === 0) return;
    const levels = this.integers();
    for (let index = 0; index < levels.length; index++) values[index * stride + component] = levels[index] * step;
  }
}
