import { expect, test } from "vitest";
import { formatNumber, formatPoint, suggestName } from "./index";

test("a near miss gets the nearest name, and anything else the list", () => {
  expect(suggestName("poison", ["young", "poisson"])).toBe('Did you mean "poisson"?');
  expect(suggestName("tpo", ["top", "bottom"])).toBe('Did you mean "top"?');
  expect(suggestName("youngsModulus", ["young", "poisson"])).toBe('Did you mean "young"?');
  expect(suggestName("q", ["x", "y"])).toBe('Use one of "x", "y".');
});

test("numbers are short, and round-off is not shown", () => {
  expect([0.1 + 0.2, 34.0412, 3.7e-5, 2.1e11].map((value) => formatNumber(value))).toEqual([
    "0.3",
    "34.04",
    "3.7e-5",
    "2.1e+11",
  ]);
  expect(formatPoint([1e-17, 8])).toBe("(0, 8)");
});
