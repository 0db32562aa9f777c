import fc from "fast-check";
import { expect, it } from "vitest";
import { encode, refusalOf } from "../meshes.test-support";
import { decodeText } from "./decode-text";
import { Scanner } from "./scanner";

const TEXT = "név: “côté” – 5 €\r\n";
const real = (text) => new Scanner(encode(text), "a").real();

it.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["marked UTF-8", Buffer.from(`\ufeff${TEXT}`)],
  ["marked UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["marked big-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["UTF-16", Buffer.from(TEXT, "utf16le")],
  ["big-endian UTF-16", Buffer.from(TEXT, "utf16le").swap16()],
  ["Windows-1252", Buffer.from("n\xe9v: \x93c\xf4t\xe9\x94 \x96 5 \x80\r\n", "latin1")],
])("decodes %s", (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

it("decodes an empty file, and unmarked UTF-16 that opens in another script", () => {
  const russian = "# Пластина с центральной трещиной при растяжении\nfissura: 1\nanalysis: crack-growth\n";
  expect(decodeText(new Uint8Array(0))).toBe("");
  expect(decodeText(Buffer.from(russian, "utf16le"))).toBe(russian);
});

it("reads numbers to the very bit that Number gives", () => {
  const digits = fc.stringMatching(/^\d{0,20}$/, { size: "medium" });
  const typed = fc
    .tuple(digits, digits, fc.integer({ min: -90, max: 90 }))
    .map(([whole, part, power]) => `0${whole}.${part}E${power}`);
  const printed = fc
    .tuple(
      fc.oneof(
        fc.double({ min: -1e300, max: 1e300, noNaN: true }),
        fc.nat().map((k) => Math.tan(k)),
      ),
      fc.nat(22),
    )
    .map(([value, decimals]) => value.toExponential(decimals));
  fc.assert(
    fc.property(fc.oneof(typed, printed), (text) => Object.is(real(text), Number(text))),
    { seed: 1, numRuns: 30_000 },
  );
  for (const halfway of [
    "9007199254740993",
    "9007199254740995",
    "9007199254740993.00000000001",
    "1e23",
    "4503599627370496.5",
  ]) {
    expect(real(halfway)).toBe(Number(halfway));
  }
  expect(["1.", "-.5", "+2.1E+5", "1.5D-3"].map(real)).toEqual([1, -0.5, 2.1e5, 1.5e-3]);
});

it.each(["", ".", "-", "1e", "1.2.3", "0x10", "nan", "1e999", "1,5"])("refuses the number %j", (text) => {
  expect(refusalOf(() => real(`\n\r\n${text} `)).location).toEqual({ file: "a", line: 3 });
});
