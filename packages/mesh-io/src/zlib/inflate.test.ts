import { constants, deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { inflateInto } from "./inflate";

/** Skewed bytes with repeats from near and far, which bring out long codes and every kind of match. */
function sample(seed, length) {
  const bytes = new Uint8Array(length);
  let state = seed;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state + 1) / 2 ** 32;
  };
  for (let at = 0; at < length; ) {
    const distance = Math.ceil(32768 ** random());
    if (random() < 0.9 || distance > at) bytes[at++] = -Math.log2(random()) * (1 + (seed % 30));
    else for (let left = 300 ** random(); left > 0; left--, at++) bytes[at] = bytes[at - distance];
  }
  return bytes;
}

it("undoes zlib at every level and strategy", () => {
  const strategy = fc.constantFrom(
    constants.Z_DEFAULT_STRATEGY,
    constants.Z_FIXED,
    constants.Z_HUFFMAN_ONLY,
    constants.Z_RLE,
  );
  fc.assert(
    fc.property(fc.nat(), fc.nat(150_000), fc.nat(9), strategy, (seed, length, level, strategy) => {
      const bytes = sample(seed, length);
      const target = new Uint8Array(length);
      return inflateInto(deflateSync(bytes, { level, strategy }), target) && Buffer.compare(bytes, target) === 0;
    }),
    { seed: 1, numRuns: 150 },
  );
});

it("refuses a stream of another size, or with any byte changed", () => {
  const packed = deflateSync(sample(5, 2000));
  expect([1999, 2000, 2001].map((size) => inflateInto(packed, new Uint8Array(size)))).toEqual([false, true, false]);
  for (let at = 2; at < packed.length; at++) {
    const damaged = packed.map((byte, index) => (index === at ? byte ^ 0xff : byte));
    expect(inflateInto(damaged, new Uint8Array(2000))).toBe(false);
  }
});
