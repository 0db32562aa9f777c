import { ALONE, createDirectSolver } from "@fissura/linalg";
import { cutBySegments, partitionBody, Subdivision } from "@fissura/mesh";
import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import { group, modelOf, unitBody } from "../models.test-support";
import { Space } from "../space/space";
import { useSolver } from "./solver-setting";
import { TangentSystem } from "./tangent-system";

const body = unitBody("tri3", 14, 0.01);
const model = modelOf(body, {});

function cracked(height, length) {
  const subdivision = new Subdivision(body);
  cutBySegments(subdivision, [
    [
      [0, height],
      [length, height + 0.03],
    ],
  ]);
  return new Space(model, partitionBody(subdivision));
}

function solveOn(system, space, sides, stiffened = false) {
  const nodes = new Set(sides.flatMap((side) => [...group(body, side).nodes]));
  const fixed = Int32Array.from([...nodes].flatMap((node) => [0, 1].map((axis) => space.unknownStart[node] + axis)));
  system.use(space);
  system.factor("definite", fixed, stiffened ? (add) => add(Int32Array.of(100), 1, Float64Array.of(50)) : undefined);
  return system.solve(Float64Array.from({ length: space.unknownCount }, (_, k) => Math.sin(k)));
}

afterEach(() => useSolver());

test("a system that has served other cracks, supports and blocks solves as a new one does, bit for bit", () => {
  const stage = fc.record({
    height: fc.constantFrom(0.31, 0.33, 0.62),
    length: fc.constantFrom(0.1, 0.4, 0.41, 0.9),
    sides: fc.constantFrom(["bottom"], ["bottom"], ["bottom", "top"], ["right"]),
    stiffened: fc.constantFrom(false, false, false, false, true),
  });
  const check = (stages) => {
    const system = new TangentSystem(body);
    for (const { height, length, sides, stiffened } of stages) {
      const space = cracked(height, length);
      const fresh = solveOn(new TangentSystem(body), space, sides, stiffened);
      expect(solveOn(system, space, sides, stiffened).every((value, k) => value === fresh[k])).toBe(true);
    }
  };
  fc.assert(fc.property(fc.array(stage, { minLength: 4, maxLength: 6 }), check), { seed: 3, numRuns: 15 });
});

test("the solver is told of the rows that came out otherwise, and not of all that were assembled again", () => {
  const solver = createDirectSolver();
  useSolver({ createSolver: () => solver });
  const system = new TangentSystem(body);
  solveOn(system, cracked(0.31, 0.4), ["bottom"]);
  solveOn(system, cracked(0.31, 0.4), ["bottom"]);
  expect(solver.statistics.redoneFlops).toBe(0);
  solveOn(system, cracked(0.31, 0.41), ["bottom"]);
  expect(solver.statistics.redoneFlops).toBeGreaterThan(0);
  expect(solver.statistics.redoneFlops).toBeLessThan(solver.statistics.flops);
});

test("more ranks than nodes are refused", () => {
  useSolver({ createSolver: createDirectSolver, communicator: { ...ALONE, size: body.nodeCount + 1 } });
  expect(() => new TangentSystem(body)).toThrow("226 ranks for 225 nodes");
});
