import { combineRegions, sampleField } from "@fissura/levelset";
import { nodePosition, simplexMeasure } from "@fissura/mesh";
import { expect, test } from "vitest";
import { createPainter, formatObj } from "../results/picture";
import { ball, box, rubber } from "../scenes.test-support";
import { FractureSimulation } from "../simulation";
import { embed } from "./embed";
import { Lattice } from "./lattice";
import { massesOf } from "./masses";
import { shed } from "./shed";

const cube = (count) => new Lattice({ size: [1, 1, 1], cells: [count, count, count] });

/** ∫ f g over the material, for linear f and g. */
function integral(lattice, mesh, f = () => 1, g = () => 1) {
  let sum = 0;
  for (let element = 0; element < mesh.cells.length; element++) {
    const points = [0, 1, 2, 3].map((a) => nodePosition(lattice.body, mesh.sites[mesh.nodes[4 * element + a]]));
    for (let k = 0; k < 16; k++) sum += mesh.moments[16 * element + k] * f(points[k >> 2]) * g(points[k & 3]);
  }
  return sum * lattice.cellVolume;
}

test("polynomials are integrated exactly over a cut cube", () => {
  const lattice = cube(3);
  const { mesh } = embed(lattice, [sampleField(lattice.body, ([x, y, z]) => x + y + z - 0.8)]);
  expect(Math.abs(integral(lattice, mesh) - 0.8 ** 3 / 6)).toBeLessThan(1e-12);
  expect(Math.abs(integral(lattice, mesh, ([x]) => x) - 0.8 ** 4 / 24)).toBeLessThan(1e-12);
  expect(
    Math.abs(
      integral(
        lattice,
        mesh,
        ([x]) => x,
        ([, y]) => y,
      ) -
        0.8 ** 5 / 120,
    ),
  ).toBeLessThan(1e-12);
});

test("a sphere's volume converges at second order", () => {
  const [coarse, fine] = [16, 32].map((count) => {
    const lattice = cube(count);
    const { mesh } = embed(lattice, [sampleField(lattice.body, ball([0.5, 0.5, 0.5], 0.3))]);
    return Math.abs(integral(lattice, mesh) / ((4 / 3) * Math.PI * 0.027) - 1);
  });
  expect(fine).toBeLessThan(0.006);
  expect(Math.abs(coarse / fine - 4)).toBeLessThan(0.5);
}, 60_000);

test("boxes that abut on a plane of nodes are one piece", () => {
  const lattice = new Lattice({ size: [1, 1], cells: [10, 10] });
  const shape = combineRegions([box([0.15, 0.15], [0.5, 0.85]), box([0.5, 0.15], [0.85, 0.55])]);
  const { scene, start } = new FractureSimulation({ lattice, bodies: [rubber(shape)], duration: 1 });
  expect(massesOf(scene, start.mesh).pieceCount).toBe(1);
});

test("a crack one node wide parts the body, and the band becomes a fragment with a closed surface", () => {
  const lattice = cube(6);
  const shape = box([0.1, 0.1, 0.1], [0.9, 0.9, 0.9]);
  const simulation = new FractureSimulation({ lattice, bodies: [rubber(shape)], duration: 1 });
  const { start, scene } = simulation;
  const cracked = sampleField(lattice.body, (point) => Math.max(shape(point), 0.03 - Math.abs(point[0] - 0.5)));
  const { mesh } = shed(lattice, start.mesh, [cracked]);
  expect(massesOf(scene, mesh).pieceCount).toBe(3);
  expect(
    integral(
      lattice,
      mesh,
      ([x]) => x,
      ([, y]) => y,
    ),
  ).toBeCloseTo(
    integral(
      lattice,
      start.mesh,
      ([x]) => x,
      ([, y]) => y,
    ),
    13,
  );
  const grained = shed(lattice, start.mesh, [cracked], 0.35).mesh;
  expect(massesOf(scene, grained).pieceCount).toBeGreaterThan(6);
  for (const parted of [mesh, grained]) {
    const still = new Float64Array(3 * parted.sites.length);
    const plastic = new Float64Array(9 * parted.cells.length).map((_, k) => Number((k % 9) % 4 === 0));
    const text = formatObj(
      createPainter(simulation)({ ...start, mesh: parted, displacement: still, velocity: still, plastic }),
    );
    const rows = (tag) =>
      text
        .split("\n")
        .filter((line) => line.startsWith(tag))
        .map((line) => line.split(" ").slice(1).map(Number));
    const points = rows("v ");
    // By the divergence theorem, only a closed surface that faces out gives the volume from any origin.
    const volume = rows("f ").reduce(
      (sum, face) => sum + simplexMeasure([[-3, 2, 5], ...face.map((k) => points[k - 1])]),
      0,
    );
    expect(volume).toBeCloseTo(integral(lattice, start.mesh), 6);
    expect(text.match(/^o body/gm)).toHaveLength(2);
  }
});
