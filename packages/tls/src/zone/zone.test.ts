import { symmetricEigen } from "@fissura/linalg";
import { nearestOnSegment, selectBox } from "@fissura/mesh";
import { expect, test } from "vitest";
import { Phases } from "../driver/phases";
import { errorOf, levelsOn, profile, solidOf, square } from "../models.test-support";
import { gatherIntegrals, zoneFrame } from "./frame";
import { transferHistory } from "./history-transfer";
import { Zone } from "./zone";

const moduli = { young: 1, poisson: 0.2 };
const toArms = (x, y) =>
  Math.min(
    ...[0.2, 2.3, 4.4].map(
      (turn) => nearestOnSegment([x, y], [0, 0], [9 * Math.cos(turn), 9 * Math.sin(turn)]).distance,
    ),
  );
const modelOn = (solid, changes) => ({ solid, materials: [{ criticalEnergy: 1 }], length: 0.5, profile, ...changes });

/** The stiffness without the residual part, from forces. The law is linear when damage acts in compression too. */
function stiffnessOf({ space: { unknownCount: size }, term }) {
  const columns = Array.from({ length: size }, (_, k) => {
    const sums = { force: new Float64Array(size), storedEnergy: 0 };
    term.evaluate(new Float64Array(size).fill(1, k, k + 1), [], new Float64Array(0), sums);
    return sums.force;
  });
  return columns;
}

test.each(["tri3", "tri6"])("three blocks of %s move freely once damage parts them", (element) => {
  const body = square(1, 0.5, element);
  // Every cell is damaged, and the fully damaged strips are about one cell wide.
  const levels = levelsOn(body, (x, y) => 5.26 - toArms(x, y));
  const zone = new Zone(modelOn(solidOf(body, moduli), { length: 5, compressionDamage: 1 }), levels);
  expect(zone.sides.size).toBeGreaterThan(2);
  const columns = stiffnessOf(zone);
  const kept = [...columns.keys()].filter((k) => columns[k][k] > 1e-14);
  const scaled = kept.flatMap((i) => kept.map((j) => columns[i][j] / Math.sqrt(columns[i][i] * columns[j][j])));
  const { values } = symmetricEigen(Float64Array.from(scaled), kept.length);
  expect(values.filter((value) => Math.abs(value) < 1e-11).length).toBe(9);
});

function solved(body, changes, field, motions) {
  const supports = motions.map(([low, high, displacement]) => ({ on: selectBox(body, low, high), displacement }));
  const model = modelOn(solidOf(body, moduli, supports), changes);
  const zone = new Zone(model, levelsOn(body, field));
  const state = { zone, displacement: new Float64Array(zone.space.unknownCount), history: new Float64Array(0) };
  return new Phases(model, 1e-10).solve(state, 0, 1, 1e-3);
}

const squeezed = [
  [
    [-1, -1],
    [-1, 1],
    [0, undefined],
  ],
  [
    [1, -1],
    [1, 1],
    [-2, undefined],
  ],
  [
    [-1, -1],
    [1, -1],
    [undefined, 0],
  ],
  [
    [-1, 1],
    [1, 1],
    [undefined, -2],
  ],
];

test("cracks close under pressure, and the body is as stiff as when intact", () => {
  const body = square(1, 0.2, "tri6");
  const { equilibrium, zone } = solved(
    body,
    {},
    (x, y) => 0.59 - Math.max(toArms(x, y), Math.hypot(x, y) - 0.6),
    squeezed,
  );
  expect(zone.sides.size).toBeGreaterThan(0);
  // 2 (λ + μ) on an area of 4.
  expect(errorOf(equilibrium.storedEnergy, 4 / (1.2 * 0.6))).toBeLessThan(1e-6);
});

test("damage acts in compression as a zone's front lengthens", () => {
  const body = square(1, 0.1);
  const energy = (compressionDamage) =>
    solved(body, { compressionDamage }, (x, y) => 0.4501 - Math.hypot(x, y), squeezed).equilibrium.storedEnergy;
  const loss = (beta) => energy(0) - energy(beta);
  expect(errorOf(loss({ value: 0.8, frontLength: [0, 4 * Math.PI * 0.45] }), loss(0.4))).toBeLessThan(0.02);
});

test("a skeleton with a junction frees three blocks", () => {
  const body = square(1, 0.06);
  const corner = (x, y, motion) => [[x - 0.2, y - 0.2], [x + 0.2, y + 0.2], motion];
  const motions = [corner(1, 1, [1, 2]), corner(-1, -1, [-2, 0]), corner(1, -1, [1, -2])];
  const changes = { length: 0.3, skeleton: { bulkDamage: 0.92, start: 0.15, stiffness: 100 } };
  const energy = (width) => solved(body, changes, (x, y) => width - toArms(x, y), motions).equilibrium.storedEnergy;
  expect(energy(0.25)).toBeGreaterThan(0.1);
  expect(energy(0.42)).toBeLessThan(1e-9);
  const { crack } = solved(body, changes, (x, y) => 0.42 - toArms(x, y), motions).zone;
  expect(crack.junctions).toBe(1);
});

test.each(["tri3", "tri6"])("patch recovery on %s carries a polynomial of its order exactly", (element) => {
  const body = square(1, 0.2, element);
  const model = modelOn(solidOf(body, moduli));
  const [from, to] = [5.3, 5.4].map((radius) => {
    const levels = levelsOn(body, (x, y) => radius + 1e-4 - Math.hypot(x, y));
    return new Zone({ ...model, length: 5 }, levels).points;
  });
  const field = ({ weights, positions }) =>
    Float64Array.from(weights, (_, k) => {
      const [x, y] = positions.slice(2 * k, 2 * k + 2);
      return 5 + x - 2 * y + (element === "tri6" ? x * y + x * x : 0);
    });
  const worst = (method) => {
    const exact = field(to);
    return Math.max(
      ...transferHistory(model.solid, from, field(from), to, method).map((value, k) => Math.abs(value - exact[k])),
    );
  };
  expect(worst("patch-recovery")).toBeLessThan(1e-10);
  expect(worst("inverse-distance")).toBeGreaterThan(1e-3);
  expect(worst("inverse-distance")).toBeLessThan(0.3);
});

test("a material that stays elastic is drawn whole and undamaged", () => {
  const body = square(1, 0.25);
  const levels = levelsOn(body, (x, y) => 0.9 - Math.hypot(x, y));
  const zone = new Zone(modelOn(solidOf(body, moduli), { materials: [undefined] }), levels);
  const frame = zoneFrame(
    zone,
    new Float64Array(zone.space.unknownCount),
    gatherIntegrals(zone, new Float64Array(0)),
    1,
  );
  for (const { nodeFields } of [frame, frame.pieces]) {
    expect(Math.max(...nodeFields.find(({ name }) => name === "damage").values)).toBe(0);
  }
  const drawn = frame.pieces.nodeFields.find(({ name }) => name === "levelSet").values;
  expect(Math.max(...drawn)).toBeGreaterThan(0.6);
});
