import { sampleField } from "@fissura/levelset";
import { expect, test } from "vitest";
import { Lattice } from "../embedding/lattice";
import { rubber } from "../scenes.test-support";
import { FractureSimulation } from "../simulation";
import { advanceFront, nodalEnergy } from "./griffith";

test("a node's energy is the mean of its cells', weighted by the material in them", () => {
  const lattice = new Lattice({ size: [1, 1], cells: [2, 2] });
  const simulation = new FractureSimulation({ lattice, bodies: [rubber(([x]) => x - 0.8)], duration: 1 });
  const { mesh } = simulation.start;
  const energies = Float64Array.from(mesh.cells, (cell) => (cell >> 1) % 2);
  // At the centre ∫ N is h² / 2 on the left. On the right it is h² ∫ (1 − s) ds, up to s = 0.6.
  expect(nodalEnergy(simulation.solidOf(simulation.start), 0, energies)[4]).toBeCloseTo(0.42 / 0.92, 12);
});

test("a flat front recedes as its nodes' levels rise, and its level set is a distance again", () => {
  const lattice = new Lattice({ size: [8, 2], cells: [8, 2] });
  const levels = sampleField(lattice.body, ([x]) => x - 5.5);
  const advance = (energy, options) =>
    advanceFront(
      lattice,
      levels,
      levels.map(() => energy),
      levels.map(() => 1),
      options,
    );
  // Both nodes of the cut cells have δ = 0.8 δ(0), so half an excess of κ raises them by 0.4 cells.
  for (const [node, level] of advance(1.5).entries()) expect(level - levels[node]).toBeCloseTo(0.4, 9);
  for (const [node, level] of advance(1e9, { courant: 0.25 }).entries())
    expect(level - levels[node]).toBeCloseTo(0.25, 9);
  expect(advance(0.99)).toBe(levels);
});
