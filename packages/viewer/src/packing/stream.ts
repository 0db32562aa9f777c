import { BitReader, BitWriter } from "./rice";

/** Quantised values are clamped to this, so that their second differences fit 31 bits. */
const LARGEST = 2 ** 26;

/** How a mesh's nodes are laid out in a channel. */
export interface NodeLayout {
  /** Where each node's values are, if not at its own number. */
  readonly sources?: Int32Array;
  /** For each mid-edge node, the two ends of its edge. Those nodes come last, and are stored as offsets from the mean. */
  readonly ends?: Int32Array;
}

const NONE = new Int32Array(0);
const NUMBER = new Float64Array(1);
const NUMBER_PARTS = new Uint16Array(NUMBER.buffer);

function betterDifferences(values: Int32Array): number {
  let gain = 0;
  for (let index = 2; index < values.length; index += 7) {
    const difference = values[index] - values[index - 1];
    gain += Math.clz32(Math.abs(difference - values[index - 1] + values[index - 2])) - Math.clz32(Math.abs(difference));
  }
  return gain > 0 ? 2 : 1;
}

/** Adds `sign` times the mean of each edge's ends to the level of its mid-edge node. */
function addMeans(levels: Int32Array, ends: Int32Array, sign: number): void {
  for (let k = 0, node = levels.length - ends.length / 2; k < ends.length; k += 2, node++) {
    levels[node] += sign * ((levels[ends[k]] + levels[ends[k + 1]]) >> 1);
  }
}

/** Writes numbers compactly. A channel is rounded to whole steps, and stored as differences in few bits each. */
export class StreamWriter {
  private readonly bits = new BitWriter();
  private levels = NONE;
  private folded = NONE;

  number(value: number): void {
    NUMBER[0] = value;
    for (let part = 0; part < 4; part++) this.bits.put(NUMBER_PARTS[part], 16);
  }

  text(text: string): void {
    this.integers(Int32Array.from(new TextEncoder().encode(text)));
  }

  /** `differences` is how many times they are differenced; by default once or twice, whichever is smaller. */
  integers(values: Int32Array, differences: number = betterDifferences(values)): void {
    const [follows, trend] = [Number(differences > 0), Number(differences > 1)];
    this.number(3 * values.length + differences);
    if (this.folded.length < values.length) this.folded = new Int32Array(values.length);
    const folded = this.folded.subarray(0, values.length);
    for (let index = 0, last = 0, slope = 0; index < values.length; index++) {
      const residual = values[index] - last - slope;
      slope = trend * (values[index] - last);
      last = follows * values[index];
      folded[index] = (residual << 1) ^ (residual >> 31);
    }
    this.bits.putAll(folded);
  }

  /** One component of values at nodes, to the nearest `step`. */
  channel(values: Float64Array, component: number, stride: number, step: number, layout: NodeLayout = {}): void {
    const { sources, ends = NONE } = layout;
    const count = sources?.length ?? values.length / stride;
    if (this.levels.length < count) this.levels = new Int32Array(count);
    const levels = this.levels.subarray(0, count);
    const scale = 1 / step;
    let used = 0;
    for (let node = 0; node < levels.length; node++) {
      let level = values[(sources ? sources[node] : node) * stride + component] * scale;
      if (Math.abs(level) > LARGEST) level = Math.sign(level) * LARGEST;
      levels[node] = Math.floor(level + 0.5);
      used |= levels[node];
    }
    this.number(used === 0 ? 0 : step);
    if (used === 0) return;
    addMeans(levels, ends, -1);
    const corners = levels.length - ends.length / 2;
    this.integers(levels.subarray(0, corners));
    this.integers(levels.subarray(corners), 0);
  }

  finish(): Uint8Array {
    return this.bits.finish();
  }
}

/** Reads back, in the same order, what a `StreamWriter` wrote. */
export class StreamReader {
  private readonly bits: BitReader;

  constructor(packed: Uint8Array) {
    this.bits = new BitReader(packed);
  }

  number(): number {
    for (let part = 0; part < 4; part++) NUMBER_PARTS[part] = this.bits.take(16);
    return NUMBER[0];
  }

  text(): string {
    return new TextDecoder().decode(Uint8Array.from(this.integers()));
  }

  integers(): Int32Array {
    const heading = this.number();
    const [follows, trend] = [Number(heading % 3 > 0), Number(heading % 3 > 1)];
    const values = this.bits.takeAll(Math.floor(heading / 3));
    for (let index = 0, last = 0, slope = 0; index < values.length; index++) {
      const folded = values[index];
      values[index] = last + slope + ((folded >>> 1) ^ -(folded & 1));
      slope = trend * (values[index] - last);
      last = follows * values[index];
    }
    return values;
  }

  /** Fills one component of `values`, which start as zeros. */
  channel(values: Float64Array, component: number, stride: number, { ends = NONE }: NodeLayout = {}): void {
    const step = this.number();
    if (step === 0) return;
    const levels = new Int32Array(values.length / stride);
    levels.set(this.integers());
    levels.set(this.integers(), levels.length - ends.length / 2);
    addMeans(levels, ends, 1);
    for (let index = 0; index < levels.length; index++) values[index * stride + component] = levels[index] * step;
  }
}
