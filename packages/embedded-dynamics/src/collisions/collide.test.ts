import { expect, test } from "vitest";
import { Lattice } from "../embedding/lattice";
import { createPainter } from "../results/picture";
import { totalsOf } from "../results/totals";
import { ball, box, rubber } from "../scenes.test-support";
import { FractureSimulation } from "../simulation";
import { collide } from "./collide";
import { exchangeImpulse, stopAtRigid } from "./impulses";

const share = (mass, velocity, normal) => ({ mass, velocity, normal, change: [0, 0, 0] });

test("at a node, two pieces take a common normal velocity, and a rigid body imposes its own", () => {
  const [first, second] = [share(1, [2, 1, 0], [1, 0, 0]), share(3, [-1, 0, 0], [-1, 0, 0])];
  exchangeImpulse(first, second);
  expect([first.velocity, second.velocity]).toEqual([
    [-0.25, 1, 0],
    [-0.25, 0, 0],
  ]);
  const falling = share(2, [4, -3, 0], [0, -1, 0]);
  expect(stopAtRigid(falling, { velocity: [0, 1, 0], friction: 0.25 }, [0, 1, 0])).toBe(8);
  expect(falling.velocity).toEqual([3, 1, 0]);
});

test.each([2, 3])("cut bodies keep their momentum, and parting ones get no impulse, in %iD", (dimension) => {
  const cut = (list) => list.slice(0, dimension);
  const lattice = new Lattice({ size: cut([2, 1, 1]), cells: cut([12, 6, 6]) });
  const bodies = [
    rubber(ball(cut([0.55, 0.5, 0.48]), 0.41), { velocity: cut([2, 0.3, 0.1]) }),
    rubber(ball(cut([1.45, 0.53, 0.5]), 0.43), { velocity: cut([-1, 0, 0]), density: 3 }),
  ];
  const simulation = new FractureSimulation({ lattice, bodies, duration: 1 });
  const { start } = simulation;
  const after = (velocity, options) =>
    collide(simulation.solidOf(start), start.displacement, velocity, 0, options).velocity;
  const uneven = start.velocity.map((value, k) => value + 0.2 * Math.sin(k));
  const totals = (velocity) => totalsOf(simulation, { ...start, velocity });
  const loss = (options) =>
    Math.hypot(...totals(after(uneven, options)).momentum.map((value, axis) => value - totals(uneven).momentum[axis]));
  expect(totals(after(uneven)).kineticEnergy).toBeLessThan(0.9 * totals(uneven).kineticEnergy);
  expect(loss()).toBeLessThan(1e-12);
  expect(loss({ flip: 0.5 })).toBeLessThan(1e-12);
  expect(loss({ ghosts: "plain" })).toBeGreaterThan(1e-4);
  const parting = start.velocity.map((value, k) => (k % dimension === 0 ? -value : 0));
  expect(after(parting)).toEqual(parting);
});

test("a node inside a rigid sphere moves with it", () => {
  const lattice = new Lattice({ size: [1, 1], cells: [4, 4] });
  const rigidBodies = [{ sphere: { center: [0.24, 0.5], radius: 0.05 }, velocity: [3, 0] }];
  const simulation = new FractureSimulation({
    lattice,
    bodies: [rubber(box([0.1, 0.1], [0.9, 0.9]))],
    rigidBodies,
    duration: 1,
  });
  const { start } = simulation;
  const { velocity } = collide(simulation.solidOf(start), start.displacement, start.velocity, 0);
  expect(velocity[2 * start.mesh.sites.indexOf(11)]).toBeCloseTo(3, 12);
});

test("blocks that meet overlap by less than a cell, and so do a block and the ground", () => {
  const lattice = new Lattice({ size: [2, 1], cells: [32, 16] });
  const deepest = (scene, depth) => {
    const simulation = new FractureSimulation({ lattice, duration: 1, ...scene });
    const paint = createPainter(simulation);
    let most = Number.NEGATIVE_INFINITY;
    for (let k = 0, state = simulation.start; k < 60; k++) {
      state = simulation.step(state, 0.004);
      const { coordinates, nodeFields } = paint(state);
      const ends = (isLeft) =>
        coordinates
          .map((x, k) => (k % 2 === 0 && x < 1 === isLeft ? x + nodeFields[0].values[k] : Number.NaN))
          .filter(Number.isFinite);
      most = Math.max(most, depth(Math.max(...ends(true)), Math.min(...ends(false))));
    }
    return most / lattice.spacing;
  };
  const left = rubber(box([0.2, 0.2], [0.77, 0.8]), { velocity: [4, 0] });
  const right = rubber(box([1.23, 0.22], [1.8, 0.78]), { velocity: [-4, 0] });
  const wall = { plane: { point: [1.1, 0], normal: [-1, 0] } };
  expect(deepest({ bodies: [left, right] }, (a, b) => a - b)).toBeLessThan(1);
  expect(deepest({ bodies: [left], rigidBodies: [wall] }, (a) => a - 1.1)).toBeLessThan(1);
  expect(deepest({ bodies: [left, right], collisions: false }, (a, b) => a - b)).toBeGreaterThan(10);
}, 60_000);
