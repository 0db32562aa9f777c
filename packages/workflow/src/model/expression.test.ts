import fc from "fast-check";
import { expect, test } from "vitest";
import { compileValue } from "../index";
import { faultOf } from "../stretch.test-support";

const at = (text, x, y, z, t) => {
  const value = compileValue(text, ["loads", 0]);
  return typeof value === "number" ? value * t : value(x, y, z, t);
};

test.each([
  ["x + 2 * y - z / 5", 7],
  ["-x^2", -4],
  ["(-x)^2", 4],
  ["2^-x^2", 1 / 16],
  ["2 ** 3 ** x", 512],
  ["1 + -x^2 * 3", -11],
  ["((x + 1)) * (y)", 9],
  ["2.1E+1 * 1. * .5", 10.5],
  ["sin(pi / x) + cosd(60) + max (x, y, 1)", 4.5],
  ["x < y ? 10 : 20", 10],
])("%s", (text, expected) => expect(at(text, 2, 3, 5, 1)).toBeCloseTo(expected, 12));

test("the load factor scales an expression unless it uses t", () => {
  expect(at("3 * x", 2, 0, 0, 0.5)).toBe(3);
  expect(at("3 * x + t", 2, 0, 0, 0.5)).toBe(6.5);
  expect(compileValue("2 * pi", [])).toBe(2 * Math.PI);
});

test.each([
  ["process.exit(1)", /not a formula/],
  ["constructor('1')()", /not a formula/],
  ["toString(1)", /unknown function/],
  ["sqr(x)", /Did you mean "sqrt"/],
  ["2 * r", /unknown name "r"/],
  ["0,5 * x", /decimal comma/],
  ["sin(0,5)", /with 2 values/],
  ["2 x", /not a formula/],
  ["x +", /cannot be read/],
  ["", /not a formula/],
  ["1 / 0", /infinity/],
  ["sqrt(x - 3)", /no number at \(2, 3\)/],
  ["log(-x) > 0 ? 1 : 0", /no number/],
  [`${"(".repeat(9999)}x`, /more than 1000 characters/],
])("refuses %.30s", (text, message) => {
  expect(faultOf(() => at(text, 2, 3, 0, 1))).toMatchObject({
    name: "InputError",
    path: ["loads", 0],
    text: expect.stringMatching(message),
  });
});

test("any text gives a finite number or an InputError", () => {
  const word = fc.constantFrom(..."x t 1 0 . , + - * / ^ ( ) [ ] ? : sin( max( ' $ e < !".split(" "));
  fc.assert(
    fc.property(fc.array(word, { maxLength: 9 }), (words) => {
      let value = 0;
      try {
        value = at(words.join(""), 2, 3, 0, 1);
      } catch (error) {
        expect(error.name, error.stack).toBe("InputError");
      }
      expect(Number.isFinite(value)).toBe(true);
    }),
    { seed: 3, numRuns: 5000 },
  );
});
