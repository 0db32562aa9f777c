export type Numbers =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

export interface NumberType {
  readonly size: number;
  /** The numbers in a buffer, in this machine's byte order. */
  readonly view: (buffer: ArrayBufferLike) => Numbers;
}

/** Copies 64-bit integers, given as halves, for as long as they fit in 31 bits. Returns how many did. */
export function narrow(halves: Int32Array, target: Int32Array): number {
  const count = halves.length >> 1;
  let fitting = 0;
  for (; fitting < count && halves[2 * fitting + 1] === 0 && halves[2 * fitting] >= 0; fitting++) {
    target[fitting] = halves[2 * fitting];
  }
  return fitting;
}

/** 64-bit integers. Nearly always they all fit in 32 bits, and are then packed in place. */
function fromWide(buffer: ArrayBufferLike, signed: boolean): Numbers {
  const halves = new Int32Array(buffer);
  const count = halves.length / 2;
  const fitting = narrow(halves, halves);
  if (fitting === count) return halves.subarray(0, count);
  const values = new Float64Array(count);
  values.set(halves.subarray(0, fitting));
  for (let index = fitting; index < count; index++) {
    const high = halves[2 * index + 1];
    values[index] = (signed ? high : high >>> 0) * 2 ** 32 + (halves[2 * index] >>> 0);
  }
  return values;
}

export const NUMBER_TYPES: ReadonlyMap<string | undefined, NumberType> = new Map<string, NumberType>([
  ["Int8", { size: 1, view: (buffer) => new Int8Array(buffer) }],
  ["UInt8", { size: 1, view: (buffer) => new Uint8Array(buffer) }],
  ["Int16", { size: 2, view: (buffer) => new Int16Array(buffer) }],
  ["UInt16", { size: 2, view: (buffer) => new Uint16Array(buffer) }],
  ["Int32", { size: 4, view: (buffer) => new Int32Array(buffer) }],
  ["UInt32", { size: 4, view: (buffer) => new Uint32Array(buffer) }],
  ["Int64", { size: 8, view: (buffer) => fromWide(buffer, true) }],
  ["UInt64", { size: 8, view: (buffer) => fromWide(buffer, false) }],
  ["Float32", { size: 4, view: (buffer) => new Float32Array(buffer) }],
  ["Float64", { size: 8, view: (buffer) => new Float64Array(buffer) }],
]);

/** Decodes bytes. They are changed in place, unless they are part of a larger buffer. */
export function decodeNumbers(bytes: Uint8Array, { size, view }: NumberType, bigEndian: boolean): Numbers {
  const own = bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
  for (let start = 0; bigEndian && start < own.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const byte = own[low];
      own[low] = own[high];
      own[high] = byte;
    }
  }
  return view(own.buffer);
}
