import { SolverError } from "@fissura/errors";
import { expect, test } from "vitest";
import { randomNumbers } from "../direct/elasticity.test-support";
import { Heap } from "./heap";

test("live blocks never overlap, survive growth, and freed memory is used again", () => {
  const heap = new Heap(0);
  const random = randomNumbers(1);
  const live = [];
  for (let step = 0; step < 5000; step++) {
    const count = Math.ceil(2 ** (15 * random()));
    live.push({ count, step, address: heap.store(new Int32Array(count).fill(step)) });
    if (live.length < 50) continue;
    const [block] = live.splice(Math.floor(50 * random()), 1);
    expect(heap.integersAt(block.address, block.count).every((value) => value === block.step)).toBe(true);
    heap.release(block.address, 4 * block.count);
  }
  // About 60 MB passed through it.
  expect(heap.bytes).toBeLessThan(8e6);
});

test("running out of memory is a SolverError, after which the heap still works", () => {
  expect(() => new Heap(5 * 2 ** 30)).toThrow(/out of memory: it needs at least 5 GiB/);
  const heap = new Heap(0, 2 ** 22);
  expect(() => heap.allocate(2 ** 23)).toThrow(SolverError);
  expect(heap.realsAt(heap.store(Float64Array.of(3)), 1)[0]).toBe(3);
});
