import { nodePosition } from "@fissura/mesh";
import { expect, test } from "vitest";
import { buildSolidModel } from "../index";
import { faultOf, PLATE, prepare } from "../stretch.test-support";

function build(...overrides) {
  const { parsed, warnings } = prepare(PLATE, overrides);
  return { ...buildSolidModel(parsed, { warn() {} }), warnings: [...warnings] };
}

const SOLID = ["model=solid", "mesh={ box: { size: [1, 1, 1], cells: [2, 2, 2] } }", "loads=[]"];
const HOLED =
  "mesh={ polygon: { outline: [[0, 0], [2, 0], [2, 1], [0, 1]], holes: [{ circle: { center: [1, 0.5], radius: 0.2 } }], size: 0.2 } }";

test("a later material overrides an earlier one, and may give shear and bulk moduli", () => {
  const { model } = build("materials[1]={ on: { box: [[2, 1], [1, 0]] }, shearModulus: 3, bulkModulus: 5 }");
  expect([...model.cellMaterial]).toEqual([0, 0, 1, 1, 0, 0, 1, 1]);
  const { young, poisson } = model.materials[1];
  expect(young / (2 * (1 + poisson))).toBeCloseTo(3, 12);
  expect(young / (3 * (1 - 2 * poisson))).toBeCloseTo(5, 12);
});

test("a group is found in any letter case", () => {
  expect(build("loads[0].on=TOP").model.loads).toEqual(build().model.loads);
  expect(build().model.loads[0].on.facets).toHaveLength(4);
});

test("between nodes, a support moves to the nearest with a warning, and a force or monitor stays", () => {
  const { model, monitors, warnings } = build(
    "supports[1]={ on: { point: [0.6, 1] }, x: 0 }",
    "loads[0]={ on: { point: [0.7, 0.8] }, force: [0, 1] }",
    "monitors.gap={ opening: [{ point: [0, 0.4] }, left], component: x }",
  );
  expect(nodePosition(model.body, model.supports[1].on.nodes[0])).toEqual([0.5, 1]);
  expect(model.loads[0].on.point).toEqual([0.7, 0.8]);
  expect(monitors.gap.opening[0].point).toEqual([0, 0.4]);
  expect(warnings).toEqual(["There is no node at (0.6, 1), so the nearest is used: (0.5, 1), 0.1 away."]);
});

test("a point inside a solid is accepted", () => {
  expect(
    build(...SOLID, "loads[0]={ on: { point: [0.3, 0.6, 1] }, force: [0, 0, 1] }").model.loads[0].on.point,
  ).toEqual([0.3, 0.6, 1]);
});

test("a point on a curved boundary is accepted, though the cells fall short of it", () => {
  const corners = Array.from({ length: 24 }, (_, k) => [Math.cos, Math.sin].map((f) => f(((k + 0.5) * Math.PI) / 12)));
  const disc = `mesh=${JSON.stringify({ polygon: { outline: corners, size: 0.4 } })}`;
  const pressed = (y) => build(disc, `loads[0]={ on: { point: [0, ${y}] }, force: [0, -1] }`);
  expect(pressed(1).model.loads[0].on.point).toEqual([0, 1]);
  expect(faultOf(() => pressed(1.02)).text).toMatch(/outside the body/);
});

test("linear cells that would lock are warned of", () => {
  const rubber = "materials[0].poisson=0.499";
  expect(build(rubber).warnings).toEqual([expect.stringMatching(/nearly incompressible.*tri6 or quad8/)]);
  expect(build(rubber, "model=plane-stress").warnings).toEqual([]);
  expect(build(rubber, "mesh.rectangle.element=tri6").warnings).toEqual([]);
});

test("a traction may be singular at a node", () => {
  expect(build("loads[0].traction[1]=1 / sqrt(x)").model.loads[0].traction[1](4, 1, 0, 1)).toBe(0.5);
});

test("a body force acts everywhere by default", () => {
  expect(build("loads[0]={ bodyForce: [0, -1] }").model.loads[0].on.cells).toHaveLength(8);
});

test("what can have no effect is warned of", () => {
  expect(build("supports[0].y=null").warnings).toEqual([expect.stringMatching(/"force" stays zero/)]);
  expect(build("materials[1]={ young: 1, poisson: 0 }").warnings).toEqual([
    expect.stringMatching(/materials\[0\] applies nowhere/),
  ]);
});

test.each([
  [["materials[0].poisson=0.5"], "materials.0.poisson", /stable solid/],
  [["materials[0].poisson=null"], "materials.0", /"young" alone/],
  [["materials[0].shearModulus=1"], "materials.0", /or else/],
  [["materials[0].on={ box: [[0, 0], [1, 1]] }"], "materials", /4 of 8 cells have no material/],
  [["materials[0].on=top"], "materials.0.on", /holds no cells/],
  [["supports[0].on=botom"], "supports.0.on", /Did you mean "bottom"/],
  [["supports[0].on={ box: [[5, 5], [6, 6]] }"], "supports.0.on", /holds no nodes/],
  [["supports[0].on={ point: [2.01, 0.3] }"], "supports.0.on", /outside the body/],
  [[HOLED, "supports[0].on={ point: [1, 0.68] }"], "supports.0.on", /outside the body/],
  [[...SOLID, "supports[0].on={ point: [0.3, 0.6, 1.01] }"], "supports.0.on", /outside the body/],
  [["supports[0]={ on: top }"], "supports.0", /no component/],
  [["supports[0].z=0"], "supports.0.z", /no z component/],
  [["loads[0].on={ point: [0, 1] }"], "loads.0.on", /holds no edges/],
  [["loads[0].on=null"], "loads.0", /where it acts/],
  [["loads[0].traction=[0, 1, 0]"], "loads.0.traction", /3 components/],
  [["loads[0].traction[1]=2 * w"], "loads.0.traction.1", /unknown name/],
  [["loads[0].traction[1]=sqrt(1 - x)"], "loads.0.traction.1", /no number at/],
  [["supports[0].x=1 / x"], "supports.0.x", /infinity at \(0, 0\)/],
  [["model=solid"], "model", /mesh is plane/],
  [[...SOLID, "thickness=2"], "thickness", /no thickness/],
  [["model=axisymmetric", "mesh.rectangle.origin=[-1, 0]"], "mesh", /radius/],
  [["mesh.order=2"], "mesh.order", /only to a .geo/],
  [["mesh={ file: part.geo }"], "mesh.file", /needs Gmsh/],
])("refuses %j", (overrides, path, message) => {
  const fault = faultOf(() => build(...overrides));
  expect([fault.name, fault.path.join(".")]).toEqual(["InputError", path]);
  expect(fault.text).toMatch(message);
});
