import { combineRegions } from "@fissura/levelset";
import { nodePosition } from "@fissura/mesh";
import { expect, test } from "vitest";
import { Lattice } from "./embedding/lattice";
import { totalsOf } from "./results/totals";
import { ball, box, rubber, side } from "./scenes.test-support";
import { FractureSimulation } from "./simulation";

test("backward Euler damps a mode by (1 + ω²Δt²)⁻ⁿ", () => {
  // With ν = 0 the first axial mode of a free bar is cos(π x / L), at ω = π c / L.
  const lattice = new Lattice({ size: [1, 0.01], cells: [100, 1] });
  const [from, length] = [0.043, 0.912];
  const bodies = [rubber(box([from, -1], [from + length, 1]), { poisson: 0 })];
  const simulation = new FractureSimulation({ lattice, bodies, duration: 1, solver: { tolerance: 1e-6 } });
  const { start } = simulation;
  const mode = (k) => Math.cos((Math.PI * (nodePosition(lattice.body, start.mesh.sites[k / 2])[0] - from)) / length);
  let state = { ...start, velocity: start.velocity.map((_, k) => (k % 2 ? 0 : 1e-3 * mode(k))) };
  const before = totalsOf(simulation, state).kineticEnergy;
  for (let k = 0; k < 100; k++) state = simulation.step(state, (0.1 * length) / (Math.PI * Math.sqrt(1000)));
  const { kineticEnergy, storedEnergy } = totalsOf(simulation, state);
  expect(Math.abs((kineticEnergy + storedEnergy) / before / 0.369711 - 1)).toBeLessThan(1e-3);
}, 60_000);

test.each([
  [3, 1e5, 1e5, 2.414214],
  [2, 5e6, 5000, 1.042661],
])("in %iD a bar's front starts to move at Griffith's stretch", (dimension, young, resistance, stretch) => {
  const cut = (list) => list.slice(0, dimension);
  const lattice = new Lattice({ size: cut([1, 1, 1]), cells: cut([4, 4, 4]) });
  const moves = (share) => {
    const grips = [
      { nodes: side(lattice, "left"), displacement: [0] },
      { nodes: side(lattice, "right"), displacement: [share * (stretch - 1)] },
      { nodes: side(lattice, "bottom"), displacement: [undefined, 0] },
      { nodes: side(lattice, "back"), displacement: [undefined, undefined, 0] },
    ];
    const bodies = [rubber(box(cut([-1, -1, -1]), cut([2, 0.6, 0.7])), { young, resistance })];
    const simulation = new FractureSimulation({ lattice, bodies, grips, duration: 1000, solver: { tolerance: 1e-6 } });
    let state = simulation.start;
    for (let k = 0; k < 10; k++) state = simulation.step(state, 100);
    return state.fronts[0].some((level, node) => level !== simulation.start.fronts[0][node]);
  };
  expect([moves(0.99), moves(1.01)]).toEqual([false, true]);
});

function tear(resistance, steps, front) {
  const lattice = new Lattice({ size: [1, 0.6], cells: [20, 12] });
  const shape = combineRegions([box([-1, 0.07], [2, 0.53])], [ball([0.5, 0.55], 0.16)]);
  const grips = [
    { nodes: side(lattice, "left"), displacement: [0, 0] },
    { nodes: side(lattice, "right"), displacement: [(_x, _y, _z, t) => Math.min(0.4, t), 0] },
  ];
  const simulation = new FractureSimulation({
    lattice,
    bodies: [rubber(shape, { resistance })],
    grips,
    duration: 1,
    front,
  });
  const states = [simulation.start];
  for (let k = 0; k < steps; k++) states.push(simulation.step(states[k], 0.01));
  return { simulation, states, totals: states.map((state) => totalsOf(simulation, state)) };
}

test("a notched block tears into pieces that carry no force, and keeps its mass", () => {
  const { simulation, states, totals } = tear(20, 110);
  expect(totals.at(-1).pieces).toBe(2);
  expect(totals.at(-1).fragments).toBeGreaterThan(2);
  for (const { healthyMass, fragmentMass } of totals)
    expect(Math.abs((healthyMass + fragmentMass) / totals[0].healthyMass - 1)).toBeLessThan(1e-10);
  for (let k = 1; k < states.length; k++)
    expect(states[k].fronts[0].every((level, node) => level >= states[k - 1].fronts[0][node])).toBe(true);
  const forces = states.map(({ reactions }) => Math.abs(reactions[3]));
  expect(forces.at(-1)).toBeLessThan(1e-3 * Math.max(...forces));

  // Without collisions, each free piece keeps a momentum of its own.
  const free = new FractureSimulation({ ...simulation.scene, collisions: false });
  const last = states.at(-1);
  const { pieces, atNodes } = free.solidOf(last).masses;
  const speedOf = ({ velocity }, piece) => {
    const sum = (value) =>
      atNodes.reduce((total, mass, node) => total + (pieces[node] === piece ? mass * value(node) : 0), 0);
    return sum((node) => velocity[2 * node]) / sum(() => 1);
  };
  const loose = [
    ...new Set(
      [...last.mesh.generations.keys()]
        .filter((e) => last.mesh.generations[e] > 0)
        .map((e) => pieces[last.mesh.nodes[3 * e]]),
    ),
  ];
  const next = free.step(last, 0.01);
  const gripped = new Set([...free.solidOf(last).held.keys()].map((unknown) => pieces[unknown >> 1]));
  for (const piece of loose.filter((piece) => !gripped.has(piece)))
    expect(speedOf(next, piece)).toBeCloseTo(speedOf(last, piece), 8);
  expect(Math.abs(speedOf(last, loose[0]) - speedOf(last, loose.at(-1)))).toBeGreaterThan(1e-3);

  const parting = (run) => run.totals.findIndex(({ pieces: count }) => count > 1);
  const first = parting({ totals });
  expect(parting(tear(40, first + 15))).toBeGreaterThan(first);
  expect(parting(tear(20, first - 1, { substeps: 3 }))).toBeGreaterThan(0);
}, 60_000);

test("in 3D a ball that hits the ground sheds fragments, and keeps its mass and its sideways momentum", () => {
  const lattice = new Lattice({ size: [1, 1, 1], cells: [4, 4, 4] });
  const bodies = [rubber(ball([0.5, 0.5, 0.5], 0.45), { resistance: 0.5, velocity: [1, -8, 0] })];
  const rigidBodies = [{ plane: { point: [0, 0, 0], normal: [0, 1, 0] } }];
  const simulation = new FractureSimulation({ lattice, bodies, rigidBodies, duration: 1 });
  let state = simulation.start;
  for (let k = 0; k < 3; k++) state = simulation.step(state, 0.005);
  const [before, after] = [simulation.start, state].map((each) => totalsOf(simulation, each));
  expect(after.fragments).toBeGreaterThan(0);
  expect(after.healthyMass + after.fragmentMass).toBeCloseTo(before.healthyMass, 10);
  expect(after.momentum[0]).toBeCloseTo(before.momentum[0], 10);
  expect(after.momentum[1]).toBeGreaterThan(0.95 * before.momentum[1]);
});

test("slivers and specks do not stop a run, and fall as everything does", () => {
  const lattice = new Lattice({ size: [1, 1], cells: [10, 10] });
  const shape = combineRegions([box([0.1 - 2e-5, 0.1], [0.6 + 2e-5, 0.6 + 1e-13]), ball([0.8, 0.8], 2e-5)]);
  for (const linear of ["direct", "minres"]) {
    const bodies = [rubber(shape, { resistance: 1e-3 })];
    const simulation = new FractureSimulation({
      lattice,
      bodies,
      duration: 1,
      gravity: [0, -10],
      front: { leastBand: 0 },
      solver: { linear },
    });
    let state = { ...simulation.start, displacement: simulation.start.displacement.map((_, k) => 1e-3 * Math.sin(k)) };
    for (let k = 0; k < 10; k++) state = simulation.step(state, 0.002);
    const { momentum, healthyMass, fragmentMass, fragments } = totalsOf(simulation, state);
    expect(fragments).toBeGreaterThan(2);
    expect(momentum[1] / (healthyMass + fragmentMass)).toBeCloseTo(-0.2, 10);
    expect(Math.max(...state.displacement.map(Math.abs))).toBeLessThan(0.05);
  }
});

test("a plastic bar keeps the stretch beyond its elastic limit", () => {
  const lattice = new Lattice({ size: [1, 1], cells: [2, 2] });
  const grips = [
    { nodes: side(lattice, "left"), displacement: [0] },
    { nodes: side(lattice, "right"), displacement: [0.5] },
  ];
  const bodies = [rubber(box([-1, -1], [2, 2]), { poisson: 0, elasticLimit: 1.1 })];
  const simulation = new FractureSimulation({ lattice, bodies, grips, duration: 1000 });
  const state = simulation.step(simulation.start, 1000);
  expect(1 / state.plastic[0]).toBeCloseTo(1.5 / 1.1, 5);
  expect(totalsOf(simulation, state).storedEnergy).toBeCloseTo(500 * 0.01, 4);
});
