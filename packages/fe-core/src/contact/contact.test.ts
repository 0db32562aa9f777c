import { linearElastic } from "@fissura/materials";
import { cellCenter, cellOfFacet, createBody, detachCells, rectangleMesh } from "@fissura/mesh";
import { describe, expect, it } from "vitest";
import { checkSupports } from "../boundary/rigid-motions";
import { constraintsOf } from "../boundary/supports";
import { followPath } from "../driver/follow-path";
import { group, modelOf, PLANE, rollers, SOLID, unitBody } from "../models.test-support";
import { SolidProblem } from "../nonlinear/solid-problem";
import { monitorValue } from "../results/monitors";
import { Space } from "../space/space";
import { contactPoints } from "./contact-points";

/** A body parted at a height, and the cells above that. */
function parted(whole, height) {
  const cells = Int32Array.from(whole.cellCodes.keys());
  const upper = cells.filter((cell) => cellCenter(whole, cell)[1] > height);
  return {
    body: detachCells(
      whole,
      upper,
      cells.filter((cell) => !upper.includes(cell)),
    ),
    upper,
  };
}

function touching(model, upper) {
  const [first, second] = [true, false].map((above) =>
    model.body.boundaryFacets.filter((facet) => upper.includes(cellOfFacet(facet)) === above),
  );
  return { ...model, contacts: contactPoints(model, first, second) };
}

function solved(model, to, steps = 1) {
  const problem = new SolidProblem({ space: new Space(model), terms: [] });
  const { point } = Array.from(followPath(problem, { to, steps })).at(-1);
  return { point, state: problem.equilibrium() };
}

describe("frictionless contact", () => {
  it.each([...PLANE, ...SOLID])("pushes, slides and lets go between blocks of %s", (element) => {
    const { body, upper } = parted(unitBody(element, 2), 0.5);
    const top = group(body, "top");
    const supports = [
      ...rollers(body).toSpliced(0, 1),
      { on: group(body, "bottom"), displacement: [0] },
      { on: top, displacement: [0.001, -0.01] },
    ];
    const model = touching(modelOf(body, { supports, materials: [linearElastic({ young: 100, poisson: 0 })] }), upper);
    const forces = (to) =>
      [0, 1].map((component) => monitorValue(solved(model, [to]).state, { reaction: top, component }));
    const [shear, pressure] = forces(1);
    expect(Math.abs(shear)).toBeLessThan(1e-9);
    expect(pressure).toBeCloseTo(-0.995, 2);
    expect(Math.hypot(...forces(-1))).toBeLessThan(1e-9);
  });

  it("counts as a support", () => {
    const { body, upper } = parted(unitBody("quad4", 2), 0.5);
    const loose = modelOf(body, { supports: rollers(body) });
    const check = (model) => checkSupports(new Space(model), constraintsOf(new Space(model)));
    expect(() => check(loose)).toThrow(/slide along y/);
    expect(check(touching(loose, upper))).toEqual([]);
  });

  it("gives the width and the pressure of Hertz, on meshes that do not match", () => {
    const radius = 100;
    const grid = createBody(rectangleMesh({ size: [1, 2], cells: [40, 32], origin: [0, -1], element: "quad4" }));
    const { body: flat, upper } = parted(grid, 0);
    const above = (node) => upper.includes(flat.nodeCells.items[flat.nodeCells.start[node]]);
    const coordinates = flat.coordinates.map((value, k) => {
      const own = flat.coordinates[k - (k % 2)];
      const x = (20 * Math.sinh((above(k >> 1) ? 5 : 4.6) * own)) / Math.sinh(above(k >> 1) ? 5 : 4.6);
      return k % 2 === 0 ? x : (20 * Math.sinh(5 * value)) / Math.sinh(5) + (above(k >> 1) ? x ** 2 / (2 * radius) : 0);
    });
    const body = createBody({ ...flat, coordinates });
    const supports = [...rollers(body), { on: group(body, "top"), displacement: [undefined, -0.04] }];
    const model = touching(modelOf(body, { supports }), upper);
    const { point, state } = solved(model, [1], 2);
    const halfWidth = Math.sqrt((8 * point.load * radius) / (Math.PI * 50));
    const pressed = model.contacts.flatMap(({ nodes, weights, normal, gap, stiffness }) => {
      const moved = (node) => normal[0] * state.displacement[2 * node] + normal[1] * state.displacement[2 * node + 1];
      const force = -stiffness * nodes.reduce((sum, node, k) => sum + weights[k] * moved(node), gap);
      return force > 0 ? { x: coordinates[2 * nodes[0]], force } : [];
    });
    const moment = (power) => pressed.reduce((sum, { x, force }) => sum + force * x ** power, 0);
    expect(moment(0) / point.load).toBeCloseTo(1, 8);
    // The elliptic pressure has a second moment of a² / 4.
    expect(Math.abs((2 * Math.sqrt(moment(2) / moment(0))) / halfWidth - 1)).toBeLessThan(0.02);
    expect(Math.abs(Math.max(...pressed.map(({ x }) => x)) / halfWidth - 1)).toBeLessThan(0.1);
  });
});
