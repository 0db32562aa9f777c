import { InputError } from "@fissura/errors";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createBody } from "../../body";
import { cellCenter, cellSize, signedMeasure } from "../../cells/measure";
import { nodePosition, nodesOfFacet } from "../../mesh";
import { polygonMesh } from "./polygon-mesh";
import { cornersOf, leastAngle } from "./quality.test-support";

const points = (text) => text.split(" ").map((pair) => pair.split(",").map(Number));
const circle = (x, y, radius, name?) => ({ circle: { center: [x, y], radius }, name });
const SQUARE = points("0,0 1,0 1,1 0,1");
const BEAM = {
  outline: points("-10,0 -9,0 9,0 10,0 10,8 0,8 -10,8"),
  holes: [2.75, 4.75, 6.75].map((y) => circle(-4, y, 0.25)),
  size: 0.4,
  refine: [{ box: points("-6.5,0 -3,5.5"), size: 0.1 }],
};

const cellsOf = (mesh) => Array.from(mesh.cellCodes.keys());
const facetsOf = (mesh, name) => Array.from(mesh.groups.find((group) => group.name === name).facets);
const positionsOf = (mesh, facet) => nodesOfFacet(mesh, facet).map((node) => nodePosition(mesh, node));
const sum = (values) => values.reduce((a, b) => a + b, 0);
const mean = (values) => sum(values) / values.length;
const lengthOf = (mesh, name) =>
  sum(
    facetsOf(mesh, name)
      .map((facet) => positionsOf(mesh, facet))
      .map(([a, b]) => Math.hypot(b[0] - a[0], b[1] - a[1])),
  );
const shoelace = (corners) => sum(corners.map(([x, y], k) => corners.at(k - 1)[0] * y - corners.at(k - 1)[1] * x)) / 2;

/** Cells are positive, and the boundary is exactly the outline and the holes. Returns the area. */
function expectSound(mesh) {
  const areas = cellsOf(mesh).map((cell) => signedMeasure(mesh, cell));
  expect(areas.every((area) => area > 0)).toBe(true);
  const body = createBody(mesh);
  expect(body.nodeCount).toBe(mesh.coordinates.length / 2);
  const named = mesh.groups.filter(({ name }) => /^(outline|hole)/.test(name)).flatMap((group) => [...group.facets]);
  expect(named.sort((a, b) => a - b).join()).toBe(body.boundaryFacets.join());
  return sum(areas);
}

describe.each(["tri3", "tri6", "quad4", "quad8"])("the beam with holes in %s", (element) => {
  const mesh = polygonMesh({ ...BEAM, element });

  it("covers the shape and names its sides", () => {
    const holeArea = 160 - expectSound(mesh);
    expect(holeArea / (3 * Math.PI * 0.25 ** 2)).toBeGreaterThan(0.993);
    expect(holeArea / (3 * Math.PI * 0.25 ** 2)).toBeLessThan(1);
    const lengths = { left: 8, right: 8, bottom: 20, top: 20, outline: 56, edge1: 1, edge2: 18, edge5: 10, edge7: 8 };
    for (const [name, length] of Object.entries(lengths)) expect(lengthOf(mesh, name)).toBeCloseTo(length, 10);
  });

  it("has a node at each corner, and all of a hole's nodes on its circle", () => {
    const nodes = facetsOf(mesh, "outline").flatMap((facet) => positionsOf(mesh, facet));
    for (const corner of BEAM.outline) expect(nodes).toContainEqual(corner);
    for (const [x, y] of facetsOf(mesh, "hole2").flatMap((facet) => positionsOf(mesh, facet))) {
      expect(Math.hypot(x + 4, y - 4.75)).toBeCloseTo(0.25, 13);
    }
  });

  it("has edges of the sizes asked for", () => {
    const lengthsIn = (left, right, top) =>
      cellsOf(mesh)
        .filter((cell) => [cellCenter(mesh, cell)].every(([x, y]) => x > left && x < right && y < top))
        .flatMap((cell) => cornersOf(mesh, cell, element.startsWith("tri") ? 3 : 4).map((corner) => corner.length));
    expect(Math.abs(mean(lengthsIn(2, 10, 8)) / 0.4 - 1)).toBeLessThan(0.16);
    expect(Math.abs(mean(lengthsIn(-6.5, -5, 5.5)) / 0.1 - 1)).toBeLessThan(0.16);
  });
});

it("grades smoothly over four decades", () => {
  const mesh = polygonMesh({ outline: SQUARE, size: 0.1, refine: [{ ...circle(0.3, 0.6, 1e-4), size: 1e-5 }] });
  const { across } = createBody(mesh);
  const sizes = cellsOf(mesh).map((cell) => cellSize(mesh, cell));
  const ratios = Array.from(across, (other, facet) => (other < 0 ? 1 : sizes[other] / sizes[Math.floor(facet / 6)]));
  expect(Math.min(...sizes)).toBeLessThan(1e-5);
  // No neighbours beyond the usual two to one, and few beyond the grading.
  expect(Math.max(...ratios)).toBeLessThan(2);
  expect(ratios.filter((ratio) => ratio > 1.3).length / (3 * sizes.length)).toBeLessThan(0.05);
  expect(leastAngle(mesh)).toBeGreaterThan(28);
});

it.each([1e-6, 0.0254, 1e5])("gives the same cells in units %f times as large", (scale) => {
  const scaled = JSON.parse(JSON.stringify(BEAM), (_, value) => (typeof value === "number" ? value * scale : value));
  expect(polygonMesh(scaled).cellNodes.join()).toBe(polygonMesh(BEAM).cellNodes.join());
});

it("takes either winding and a closing point, and numbers the sides as given", () => {
  const mesh = polygonMesh({ outline: points("0,0 0,1 3,1 3,0 0,0"), size: 0.3 });
  expect(expectSound(mesh)).toBeCloseTo(3, 12);
  for (const [index, side] of ["left", "top", "right", "bottom"].entries()) {
    expect(facetsOf(mesh, `edge${index + 1}`)).toEqual(facetsOf(mesh, side));
  }
});

it("joins holes that share a name, and leaves out box sides that have no edges", () => {
  const holes = [
    circle(0.2, 0.2, 0.05, "pins"),
    circle(0.5, 0.2, 0.05, "pins"),
    { polygon: points("0.1,0.5 0.3,0.5 0.1,0.7") },
  ];
  const mesh = polygonMesh({ outline: points("0,0 1,0 0,1"), holes, size: 5 });
  expect(mesh.groups.map(({ name }) => name).join()).toBe("left,bottom,outline,edge1,edge2,edge3,pins,hole3");
  expect(lengthOf(mesh, "pins")).toBeCloseTo(0.2 * Math.PI, 2);
  expect(lengthOf(mesh, "edge2")).toBeCloseTo(Math.SQRT2, 12);
});

it.each([1e-2, 1e-4, 1e-6])("resolves ligaments %f wide", (gap) => {
  const holes = [
    circle(0.2 + gap, 0.5, 0.2),
    circle(0.5 + 2 * gap, 0.5, 0.1),
    { polygon: points(`0.8,${gap} 0.9,0.2 0.7,0.2`) },
  ];
  const mesh = polygonMesh({ outline: SQUARE, holes, size: 0.2 });
  expectSound(mesh);
  expect(leastAngle(mesh)).toBeGreaterThan(25);
});

it.each([0.1, 1, 10, 45, 59, 61])("keeps a corner of %f degrees from spoiling other cells", (degrees) => {
  const outline = points(`0,0 1,0 1,${Math.tan((degrees * Math.PI) / 180)}`);
  const mesh = polygonMesh({ outline, size: 0.1 });
  expect(expectSound(mesh)).toBeCloseTo(shoelace(outline), 12);
  expect(leastAngle(mesh, degrees < 30 ? [[0, 0]] : [])).toBeGreaterThan(25);
});

it("copes with the nearly collinear points of slanted sides that all but touch a circle", () => {
  for (let angle = 0; angle < 3; angle += 0.05) {
    const at = (radius, turn) => [0.5 + radius * Math.cos(angle + turn), 0.5 + radius * Math.sin(angle + turn)];
    const holes = [circle(0.5, 0.5, 0.05), { polygon: [at(0.0500002, 0), at(0.075, 0.1), at(0.075, -0.2)] }];
    expectSound(polygonMesh({ outline: SQUARE, holes, size: 0.5 }));
  }
});

it("meshes random star-shaped outlines with a hole and a refinement", () => {
  const unit = fc.integer({ min: 0, max: 1000 }).map((value) => value / 1000);
  const rays = fc.array(fc.tuple(unit, unit), { minLength: 6, maxLength: 30 });
  fc.assert(
    fc.property(rays, unit, unit, (spokes, size, radius) => {
      const outline = spokes.map(([turn, length], k) => {
        const angle = (2 * Math.PI * (k + 0.95 * turn)) / spokes.length;
        return [Math.cos(angle), Math.sin(angle)].map((value) => value * (0.2 + length));
      });
      const holes = [circle(0, 0, 0.001 + 0.1 * radius)];
      const mesh = polygonMesh({
        outline,
        holes,
        size: 0.1 + size,
        refine: [{ box: [outline[0], outline[0]], size: 0.01 }],
      });
      const hole = shoelace(
        facetsOf(mesh, "hole1")
          .map((facet) => positionsOf(mesh, facet)[0])
          .sort((a, b) => Math.atan2(a[1], a[0]) - Math.atan2(b[1], b[0])),
      );
      expect(expectSound(mesh) + hole).toBeCloseTo(shoelace(outline), 9);
      const sharp = outline.filter(([x, y], k) => {
        const [next, last] = [outline[(k + 1) % outline.length], outline.at(k - 1)].map((p) =>
          Math.atan2(p[1] - y, p[0] - x),
        );
        return (last - next + 2 * Math.PI) % (2 * Math.PI) < Math.PI / 3;
      });
      expect(leastAngle(mesh, sharp)).toBeGreaterThan(25);
    }),
    { seed: 1, numRuns: 100 },
  );
});

it.each([
  [{ outline: points("0,0 1,1 1,0 0,1") }, ["outline"], /crosses or touches itself near \(0.5, 0.5\)/],
  [{ outline: points("0,0 1,0 2,0") }, ["outline"], /touches itself/],
  [{ outline: points("0,0 1,0 0,0") }, ["outline"], /3 different points/],
  [{ outline: points("0,0 1,0 1,x") }, ["outline", 2], /finite/],
  [{ outline: points("0,0 1,0 1,1e-5") }, ["outline"], /corner at \(0, 0\) is too sharp/],
  [{ size: 0 }, ["size"], /positive/],
  [{ size: 1e-5 }, ["size"], /limit is 20 million/],
  [{ element: "tet4" }, ["element"], /cannot be meshed/],
  [{ holes: [circle(0, 0.5, 0.1)] }, ["holes", 0], /Hole 1 crosses or touches the outline/],
  [{ holes: [circle(0.1, 0.5, 0.1)] }, ["holes", 0], /touches the outline/],
  [{ holes: [circle(3, 3, 0.1)] }, ["holes", 0], /not inside/],
  [{ holes: [{ polygon: points("-1,-1 9,-1 -1,9") }] }, ["holes", 0], /not inside/],
  [{ holes: [circle(0.5, 0.5, 0.3), circle(0.5, 0.5, 0.1)] }, ["holes", 1], /Holes 1 and 2 overlap/],
  [{ holes: [circle(0.3, 0.3, 0.01), { polygon: points("0.1,0.1 0.9,0.1 0.1,0.9") }] }, ["holes", 1], /overlap/],
  [{ holes: [circle(0.5, 0.5, -1)] }, ["holes", 0, "circle", "radius"], /positive/],
  [{ holes: [circle(0.5, 0.5, 0.1, "Top")] }, ["holes", 0, "name"], /cannot be named/],
  [{ refine: [{ box: points("2,2 3,3"), size: 0.01 }] }, ["refine", 0], /outside the outline/],
  [{ refine: [{ box: points("0,0 1,1"), size: 1e-5 }] }, ["refine", 0, "size"], /limit/],
])("refuses %j", (change, path, message) => {
  const make = () => polygonMesh({ outline: SQUARE, size: 0.2, ...change });
  expect(make).toThrow(InputError);
  expect(make).toThrow(message);
  expect(make).toThrow(expect.objectContaining({ location: { path } }));
});
