import { paraboloidalPlasticity } from "@fissura/materials";
import { expect, test } from "vitest";
import { followPath } from "../driver/follow-path";
import { group, modelOf, rollers, unitBody } from "../models.test-support";
import { Space } from "../space/space";
import { SolidProblem } from "./solid-problem";

test("a bar that has yielded unloads elastically, also after its space has changed", () => {
  const body = unitBody("tri6", 2, 0.05);
  const materials = [paraboloidalPlasticity({ young: 100, poisson: 0.25 }, { tension: 1 })];
  const supports = [...rollers(body), { on: group(body, "right"), displacement: [1, undefined] }];
  const model = modelOf(body, { materials, supports });
  const renewed = { space: new Space(model), terms: [] };
  const adapt = (solution) => (Math.max(...solution) > 0.025 ? renewed : undefined);
  const problem = new SolidProblem({ space: new Space(model), terms: [], adapt });
  const { point } = [...followPath(problem, { to: [0.03, 0.025], steps: [6, 1] })].at(-1);
  expect(problem.discretisation).toBe(renewed);
  expect(point.load).toBeCloseTo(0.5, 6);
  expect(point.dissipated).toBeCloseTo(0.02, 6);
});
