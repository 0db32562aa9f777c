import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { afterAll, expect, test } from "vitest";
import { createDirectSolver } from "../direct/direct-solver";
import { springCube } from "../direct/elasticity.test-support";
import { serveKernels, useThreads } from "./threads";

const script = `require("node:worker_threads").parentPort.on("message", ${serveKernels})`;
const workers = [0, 1].map(() => new Worker(script, { eval: true }));
const online = Promise.all(workers.map((worker) => once(worker, "online")));
afterAll(() => Promise.all(workers.map((worker) => worker.terminate())));

const { matrix, layout } = springCube(13);
const load = Float64Array.from({ length: matrix.rowCount }, (_, row) => Math.sin(row));

function solveWith(kind, threads) {
  useThreads(threads);
  const solver = createDirectSolver(kind);
  solver.factor(matrix, layout);
  useThreads();
  return solver.solve(load);
}

test.each(["definite", "unsymmetric"])("threads take part in the %s factorisation, and change no bit", async (kind) => {
  await online;
  const messages = [];
  const post = (helper, message) => {
    messages.push(message);
    workers[helper].postMessage(message);
  };
  const shared = solveWith(kind, { helpers: 2, post });
  const alone = solveWith(kind);
  expect(shared.every((value, row) => value === alone[row])).toBe(true);
  expect(messages.some(({ memory, scratch }) => new Float64Array(memory.buffer, scratch, 4).some(Boolean))).toBe(true);
});

test("a thread that never comes holds nothing up", () => {
  expect(solveWith("definite", { helpers: 1, post() {} }).every(Number.isFinite)).toBe(true);
});
