import { expect, test } from "vitest";
import { ProgressBar } from "./progress";

function watch(isTTY) {
  const lines = [];
  let time = 0;
  const bar = new ProgressBar({ isTTY, write: (text) => lines.push(text) }, () => time);
  // Setting up takes 5 s, and then each of 100 steps takes 2 s.
  for (let step = 0; step <= 40; step++) {
    time = 5000 + 2000 * step;
    bar.update(step, step / 100);
  }
  return lines;
}

test("a terminal gets a bar with the time left, without any timer", () => {
  expect(watch(true).at(-1)).toContain(`${"█".repeat(10)}${"░".repeat(14)} 40%  step 40, 2 min 0 s left`);
});

test("a log gets a plain line every ten seconds", () => {
  expect(watch(false).slice(0, 2)).toEqual(["3%  step 3, 3 min 14 s left\n", "8%  step 8, 3 min 4 s left\n"]);
});
