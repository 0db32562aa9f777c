import { nodePosition } from "@fissura/mesh";
import { expect, test } from "vitest";
import { errorOf, levelsOn, profile, solidOf, square } from "../models.test-support";
import { RootSystem } from "../parallel/root-system";
import { Zone } from "../zone/zone";
import { averageAcrossBand } from "./averaging";
import { CornerSystem } from "./corner-system";
import { extendVariationally } from "./extension";
import { LevelSet } from "./level-set";
import { resistanceOf } from "./resistance";

const body = square(1.4, 0.1);
const model = {
  solid: solidOf(body, { young: 1, poisson: 0 }),
  materials: [{ criticalEnergy: 1 }],
  length: 1,
  profile,
};
const disc = (radius) => levelsOn(body, (x, y) => radius - Math.hypot(x, y));
const zone = new Zone(model, disc(0.9999));

test("the average across a disc weighs by d′ and by curvature", () => {
  const { positions, weights } = zone.points;
  const source = Float64Array.from(weights, (_, k) => positions[2 * k] ** 2 + positions[2 * k + 1] ** 2);
  const [average] = averageAcrossBand(zone, new RootSystem(zone.subdomain), [source]);
  const middle = [...zone.levels.keys()].filter((node) => Math.abs(zone.levels[node] - 0.5) < 0.2);
  // Bernard et al. (2012), equation 16, gives 0.276 without the curvature and 0.5 without d′.
  expect(Math.max(...middle.map((node) => errorOf(average[node], 0.32922)))).toBeLessThan(0.02);
  expect(Math.max(...zone.band.frontNodes.map((node) => errorOf(average[node], 0.32922)))).toBeLessThan(0.15);
});

test("smoothing damps a wave along the front as 1 / (1 + c κ)", () => {
  const [free, once, twice] = [0, 1, 2].map((smoothing) => {
    const ring = new Zone({ ...model, smoothing }, disc(1.3));
    const { positions, weights } = ring.points;
    const wave = (x, y) => Math.cos(4 * Math.atan2(y, x));
    const source = Float64Array.from(weights, (_, k) => wave(positions[2 * k], positions[2 * k + 1]));
    const [average] = averageAcrossBand(ring, new RootSystem(ring.subdomain), [source]);
    const middle = [...ring.levels.keys()].filter((node) => Math.abs(ring.levels[node] - 0.5) < 0.2);
    return middle.reduce((sum, node) => sum + average[node] * wave(...nodePosition(body, node)), 0);
  });
  expect(once).toBeLessThan(0.9 * free);
  expect(errorOf(free / twice - 1, 2 * (free / once - 1))).toBeLessThan(0.03);
});

test("the variational extension is constant along radii", () => {
  const cosine = levelsOn(body, (x, y) => 2 + x / Math.hypot(x, y));
  const extended = extendVariationally(zone.band, new CornerSystem(body), cosine);
  const reached = [...extended.keys()].filter((node) => extended[node] !== 0 && !zone.band.onFront[node]);
  expect(reached.length).toBeGreaterThan(100);
  for (const node of reached) expect(Math.abs(extended[node] - cosine[node])).toBeLessThan(0.02);
});

test("reinitialising moves no front and heals nothing", () => {
  const levelSet = new LevelSet(model);
  const still = new Float64Array(body.nodeCount);
  const first = levelSet.advanced(disc(0.6), still);
  let levels = first;
  for (let round = 0; round < 10; round++) levels = levelSet.advanced(levels, still);
  for (const node of new Zone(model, first).band.frontNodes) expect(levels[node]).toBe(first[node]);
  expect(levels.every((level, node) => level >= first[node])).toBe(true);
  levels.forEach((level, node) => {
    if (level > 0) expect(level - 0.6 + Math.hypot(...nodePosition(body, node))).toBeLessThan(0.03);
  });
});

test("the resistance grows logarithmically with a zone's mean level, or with its front", () => {
  const sized = { ...model, materials: [{ criticalEnergy: 100, onsetEnergy: 1 }] };
  const greatest = (changes) => {
    const levels = disc(0.5001);
    return Math.max(...resistanceOf(new Zone({ ...sized, ...changes }, levels), levels).values);
  };
  expect(errorOf(greatest({}), 10)).toBeLessThan(0.03);
  const skeleton = { bulkDamage: 0.9, start: 0.6, stiffness: 1 };
  expect(errorOf(greatest({ skeleton, zoneSize: [0, 2 * Math.PI] }), 10)).toBeLessThan(0.03);
});
