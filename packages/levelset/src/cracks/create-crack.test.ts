import { InputError } from "@fissura/errors";
import { CellSearch, createMesh, cross, dot, minus, nodePosition, nodesOfCell, norm, unit } from "@fissura/mesh";
import fc from "fast-check";
import { expect, test } from "vitest";
import { box, grow, maxError, slab } from "../bodies.test-support";
import { crackFronts, crackSurface, createCrack, frontProjector, readStl } from "../index";

const areaOf = (mesh) =>
  [...mesh.cellCodes.keys()].reduce((sum, cell) => {
    const [a, b, c] = Array.from(nodesOfCell(mesh, cell), (node) => nodePosition(mesh, node));
    return sum + norm(cross(minus(b, a), minus(c, a))) / 2;
  }, 0);
const cube = box([2, 2, 2], [16, 16, 16]);

test.each(["tet4", "hex8", "wedge6", "pyramid5"])(
  "a disc swept over nodes, edges and faces of %s has one true front",
  (element) => {
    const body = box([2, 2, 2], [12, 12, 12], element);
    const shift = fc.constantFrom(0, 1e-15, -1e-12, 1e-9, -1e-6, 1 / 12, 1 / 6, 0.05);
    const normals = fc.constantFrom([0, 0, 1], [1, -1, 0], [1, 1, 1], [0, -1, 0], [0.3, 0.5, -0.8]);
    fc.assert(
      fc.property(fc.tuple(shift, shift, shift), normals, (center, normal) => {
        const crack = createCrack(body, { disc: { center, normal, radius: 0.5 } });
        const fronts = crackFronts(body, crack);
        expect(fronts.map(({ closed }) => closed)).toEqual([true]);
        expect(Math.abs(fronts[0].length / Math.PI - 1)).toBeLessThan(0.04);
        expect(Math.abs(areaOf(crackSurface(body, crack)) / (Math.PI / 4) - 1)).toBeLessThan(0.07);
        fronts[0].points.forEach((point, k, all) => {
          expect(dot(point.normal, unit(normal))).toBeCloseTo(1, 9);
          expect(dot(point.ahead, unit(minus(point.at, center)))).toBeGreaterThan(0.99);
          expect(dot(cross(point.along, point.ahead), point.normal)).toBeCloseTo(1, 9);
          expect(dot(point.along, minus(point.at, all.at(k - 1).at))).toBeGreaterThan(0);
          expect(CellSearch.of(body).near(point.at, 1e-9)).toContain(point.cell);
        });
        const grown = crackFronts(
          body,
          grow(body, crack, 1, () => ({ length: 1 / 6 }), { radius: 0 }),
        );
        expect(grown.map(({ length }) => Math.round((length / ((4 * Math.PI) / 3)) * 5))).toEqual([5]);
      }),
      { seed: 5, numRuns: element === "tet4" ? 25 : 5 },
    );
  },
);

test("an ellipse's Φt is the distance to it, as a fine polygon's is", () => {
  const body = slab(16);
  const crack = createCrack(body, {
    ellipse: { center: [0, 0, 0], normal: [0, 0, 1], axis: [0, 1, 0], radii: [0.8, 0.4] },
  });
  const polygon = Array.from({ length: 400 }, (_, k) => [
    0.4 * Math.cos((k * Math.PI) / 200),
    0.8 * Math.sin((k * Math.PI) / 200),
    0,
  ]);
  expect(maxError(crack.tangent, createCrack(body, { polygon }).tangent)).toBeLessThan(1e-4);
});

test("a surface crack has an open front, on which points project", () => {
  const fronts = crackFronts(cube, createCrack(cube, { disc: { center: [0, -1, 0], normal: [0, 0, 1], radius: 0.7 } }));
  expect(fronts.map(({ closed, points }) => [closed, points[0].at[1], points.at(-1).at[1]])).toEqual([[false, -1, -1]]);
  const project = frontProjector(fronts);
  const { arc, distance, atEnd } = project([0, 0, 0.4]);
  expect([arc / fronts[0].length, distance, atEnd]).toEqual([expect.closeTo(0.5, 1), expect.closeTo(0.5, 2), false]);
  expect(project([0.7, -1.2, 0]).atEnd).toBe(true);
});

test("a polygon's edges on the boundary are mouths", () => {
  const strip = (from, to) =>
    crackFronts(
      cube,
      createCrack(cube, {
        polygon: [
          [from, -1, -0.4],
          [to, -1, -0.4],
          [to, 1, 0.4],
          [from, 1, 0.4],
        ],
      }),
    );
  const length = expect.closeTo(Math.hypot(2, 0.8), 9);
  expect(strip(-1, 0.1).map((front) => front.length)).toEqual([length]);
  expect(strip(-0.5, 0.1).map((front) => front.length)).toEqual([length, length]);
  expect(strip(-1, 1)).toEqual([]);
});

test("a spherical cap comes from text or binary STL, whatever the sense of its triangles", () => {
  const at = (ring, k) => {
    const [polar, turn] = [ring / 10, ((k % 40) * Math.PI) / 20];
    return [
      0.8 * Math.sin(polar) * Math.cos(turn),
      0.8 * Math.sin(polar) * Math.sin(turn),
      0.8 * Math.cos(polar) - 0.5,
    ];
  };
  const triangles = Array.from({ length: 400 }, (_, index) => [Math.floor(index / 40), index % 40]).flatMap(
    ([ring, k]) => [
      [at(ring, k), at(ring + 1, k), at(ring + 1, k + 1)],
      [at(ring, k), at(ring, k + 1), at(ring + 1, k + 1)],
    ],
  );
  const text = `solid cap\n${triangles.map((corners) => `facet\nouter loop\n${corners.map((corner) => ` vertex ${corner.join(" ")}\n`).join("")}endloop\nendfacet\n`).join("")}`;
  const binary = new DataView(new ArrayBuffer(84 + 50 * triangles.length));
  binary.setUint32(80, triangles.length, true);
  for (const [k, value] of triangles.flat(2).entries())
    binary.setFloat32(96 + 50 * Math.floor(k / 9) + 4 * (k % 9), value, true);
  for (const bytes of [new TextEncoder().encode(text), new Uint8Array(binary.buffer)]) {
    const crack = createCrack(cube, { surface: readStl(bytes) });
    expect(crackFronts(cube, crack).map(({ closed }) => closed)).toEqual([true]);
    expect(Math.abs(areaOf(crackSurface(cube, crack)) / (2 * Math.PI * 0.64 * (1 - Math.cos(1))) - 1)).toBeLessThan(
      0.03,
    );
  }
  expect(() => readStl(new Uint8Array(binary.buffer, 0, 500))).toThrow(InputError);
});

test.each([
  [{ disc: { center: [5, 0, 0], normal: [0, 0, 1], radius: 1 } }, /cuts no cell/],
  [{ disc: { center: [0, 0, 0], normal: [0, 0, 0], radius: 1 } }, /no length/],
  [{ ellipse: { center: [0, 0, 0], normal: [0, 0, 1], axis: [0, 0, 2], radii: [1, 1] } }, /along the normal/],
  [
    {
      polygon: [
        [0, 0, 0],
        [1, 0, 0],
        [1, 1, 0.5],
        [0, 1, 0],
      ],
    },
    /one plane/,
  ],
  [
    {
      polygon: [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
        [2, 1, 0],
      ],
    },
    /crosses itself/,
  ],
  [{ surface: createMesh("line2", 3, [0, 0, 0, 1, 0, 0], [0, 1]) }, /no triangles/],
])("a bad shape is refused: %#", (shape, message) => {
  expect(() => createCrack(cube, shape)).toThrow(message);
});
