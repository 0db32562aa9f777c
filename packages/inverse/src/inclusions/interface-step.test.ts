import { sampleField } from "@fissura/levelset";
import { expect, test } from "vitest";
import { startInterface, stepInterface } from "./interface-step";

const grid = { shape: [11, 3], spacing: [1, 1], origin: [0, 0] };
const steep = sampleField(grid, ([x]) => 3 * (x - 4.5));

function slopes(density, reinitialise) {
  let state = startInterface(steep);
  const uniform = steep.map(() => density);
  return [1, 2, 3].map(() => {
    state = stepInterface(grid, state, uniform, 0, { step: 1, reinitialise });
    return Math.round(state.levels[10] - state.levels[9]);
  });
}

test("the level set is made a distance only after so many steps, or when enough nodes have changed phase", () => {
  expect(slopes(1e-3, { every: 3 })).toEqual([3, 3, 1]);
  // The first step takes one column of the eleven across.
  expect(slopes(20, { share: 0.1 })[0]).toBe(3);
  expect(slopes(20, { share: 0.05 })[0]).toBe(1);
});
