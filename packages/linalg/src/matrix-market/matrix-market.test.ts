import { InputError } from "@fissura/errors";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromRows, toDense } from "../direct/systems.test-support";
import { readMatrixMarket, writeMatrixMarket } from "../index";

const file = (kind, body) => `%%MatrixMarket matrix ${kind}\n${body}`;
const GENERAL = "coordinate real general";

test.each([
  [GENERAL, "% note\r\n\r\n2 3 3\r\n1 3 -1.5D+1\r\n 2\t1 .5\r\n2 1 +2.\r\n", [0, 0, -15, 2.5, 0, 0]],
  ["coordinate integer symmetric", "2 2 2\n1 1 4\n2 1 -3", [4, -3, -3, 0]],
  ["COORDINATE Pattern Symmetric", "2 2 1\n1 2\n", [0, 1, 1, 0]],
  ["coordinate real skew-symmetric", "2 2 1\n2 1 7\n", [0, -7, 7, 0]],
  ["array real general", "2 3\n1\n2\n3\n4\n5\n6\n", [1, 3, 5, 2, 4, 6]],
  ["array real symmetric", "2 2\n1\n2\n3\n", [1, 2, 2, 3]],
  ["array real skew-symmetric", "3 3\n1\n2\n3\n", [0, -1, -2, 1, 0, -3, 2, 3, 0]],
])("reads %s", (kind, body, dense) => {
  expect([...toDense(readMatrixMarket(file(kind, body)))]).toEqual(dense);
});

test("numbers are rounded exactly as the language rounds them", () => {
  const digits = fc.bigInt({ min: 0n, max: 10n ** 26n }).map(String);
  const token = fc.oneof(
    fc
      .tuple(digits, fc.nat(26), fc.integer({ min: -60, max: 40 }))
      .map(([all, kept, power]) => `0.${all.slice(0, kept)}e${power}`),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
    // Halfway between two doubles.
    fc.nat().map((step) => String(2n ** 53n + 2n * BigInt(step) + 1n)),
  );
  const tokens = fc.sample(token, { seed: 1, numRuns: 30000 });
  const { values } = readMatrixMarket(file("array real general", `${tokens.length} 1\n${tokens.join("\n")}`));
  expect(tokens.filter((text, k) => values[k] !== Number(text))).toEqual([]);
});

test("what is written reads back exactly", () => {
  const symmetric = fromRows([
    [Math.PI, 1e-300],
    [1e-300, 0],
  ]);
  expect(new TextDecoder().decode(writeMatrixMarket(symmetric))).toBe(
    file("coordinate real symmetric", "2 2 2\n1 1 3.141592653589793\n2 1 1e-300\n"),
  );
  for (const matrix of [
    symmetric,
    fromRows([
      [1, 2],
      [3, 4],
    ]),
    fromRows([
      [0, 1 / 3],
      [0, 0],
    ]),
  ]) {
    expect(readMatrixMarket(writeMatrixMarket(matrix))).toEqual(matrix);
  }
  const vector = Float64Array.from({ length: 9000 }, (_, k) => Math.sin(k));
  expect(readMatrixMarket(writeMatrixMarket(vector)).values).toEqual(vector);
  expect(() => writeMatrixMarket(Float64Array.of(Number.NaN))).toThrow(InputError);
});

test.each([
  ["", 1, /not a Matrix Market/],
  [file("coordinate complex general", "1 1 0"), 1, /"complex" is not supported/],
  [file(GENERAL, "2 2\n"), 2, /before its entry count/],
  [file(GENERAL, "2 2 99999999999999\n1 1 1\n"), 2, /declares 99999999999999/],
  [file(GENERAL, "2000000000 2000000000 1\n1 1 1\n"), 2, /out of all proportion/],
  [file("array real general", "100000 100000\n1\n"), 2, /declares 10000000000/],
  [file("coordinate real symmetric", "2 3 0\n"), 2, /cannot be symmetric/],
  [file(GENERAL, "2 2 2\n1 1 1.00000000\n"), 3, /after 1 of its 2/],
  [file(GENERAL, "2 2 2\n1 1 1.000\n2 2"), 4, /before its value/],
  [file(GENERAL, "2 2 1\n1 1 1.0e-"), 3, /finite number/],
  [file(GENERAL, "2 2 1\n1 1 nan\n"), 3, /"nan"/],
  [file(GENERAL, "2 2 1\n1 1 1e999\n"), 3, /finite number/],
  [file(GENERAL, "2 2 1\n%\n0 1 1\n"), 4, /row 0 is outside/],
  [file(GENERAL, "2 2 1\n1 1.5 1\n"), 3, /whole number/],
  [file(GENERAL, "2 2 1\n1 1 1 2\n"), 3, /more on it/],
  [file(GENERAL, "2 2 1\n1 1 1\n2 2 1\n"), 4, /more than the 1/],
  [file("coordinate real symmetric", "2 2 2\n2 1 1\n1 2 1\n"), 4, /both triangles/],
  [file("coordinate real skew-symmetric", "2 2 1\n1 1 1\n"), 3, /diagonal/],
])("refuses a corrupt file (%#)", (text, line, message) => {
  expect(() => readMatrixMarket(text)).toThrow(message);
  expect(() => readMatrixMarket(text)).toThrow(expect.objectContaining({ name: "InputError", location: { line } }));
});

test("a file with any one byte spoiled gives finite numbers or an InputError", () => {
  const bytes = writeMatrixMarket(
    fromRows([
      [1.5, -2e-9],
      [3, 4],
    ]),
  );
  const property = fc.property(fc.nat(bytes.length - 1), fc.nat(255), (at, byte) => {
    try {
      return readMatrixMarket(bytes.with(at, byte)).values.every(Number.isFinite);
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 2, numRuns: 2000 });
});
