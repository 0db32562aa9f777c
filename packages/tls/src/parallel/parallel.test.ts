import { SolverError } from "@fissura/errors";
import { loadVector } from "@fissura/fe-core";
import { linearElastic } from "@fissura/materials";
import { nodePosition, nodesOfCell, selectBox } from "@fissura/mesh";
import { expect, test } from "vitest";
import { Phases } from "../driver/phases";
import { findNucleus } from "../front/nucleation";
import { levelsOn, profile, solidOf, square } from "../models.test-support";
import { Zone } from "../zone/zone";
import { ranksOf } from "./ranks.test-support";
import { gatherHistory, heldHistory } from "./shared-history";
import { Subdomain } from "./subdomain";

const body = square(1, 0.25, "tri3");
const moduli = { young: 1, poisson: 0.2 };
const pull = { on: selectBox(body, [-1, -1], [-1, 1]), traction: [1, 1] };
const solid = { ...solidOf(body, moduli), loads: [pull] };
const plain = { solid, materials: [{ criticalEnergy: 1, onsetEnergy: 0.5 }], length: 0.4, profile };
const bandOf = (halfWidth) => levelsOn(body, (x, y) => halfWidth - Math.abs(y - 0.31 * x + 0.2));

/** Upright strips, each cut in two, so that the band runs along some borders and across others. */
function subdomainsOf(size) {
  const owners = Int32Array.from({ length: body.nodeCount }, (_, node) => {
    const [x, y] = nodePosition(body, node);
    return 2 * Math.floor(0.2499 * (x + 1) * size) + Number(y > -0.1);
  });
  const run = ranksOf(size);
  const parts = run((communicator) => {
    const owned = Uint8Array.from(owners, (rank) => Number(rank === communicator.rank));
    return new Subdomain(body, { communicator, owners, owned });
  });
  return (work) => run(({ rank }) => work(parts[rank], rank));
}

function expectClose(values, reference) {
  expect(values).toHaveLength(reference.length);
  const scale = Math.max(...reference.map(Math.abs));
  expect(scale).toBeGreaterThan(0);
  expect(Math.max(...values.map((value, k) => Math.abs(value - reference[k])))).toBeLessThan(1e-10 * scale);
}

test("shared nodes of 8 subdomains agree on their enrichment, and far ones are not told", () => {
  const levels = bandOf(0.53);
  const whole = new Zone(plain, levels);
  const zones = subdomainsOf(8)((subdomain) => new Zone(plain, levels, subdomain));
  let followed = 0;
  for (const { subdomain, sides, space } of zones) {
    expect(space.unknownStart).toEqual(whole.space.unknownStart);
    expect(loadVector(space, [pull], 1)).toEqual(loadVector(whole.space, [pull], 1));
    const held = [...subdomain.heldCells.keys()].filter((cell) => subdomain.heldCells[cell]);
    for (const node of new Set(held.flatMap((cell) => [...nodesOfCell(body, cell)]))) {
      expect(sides.get(node)).toEqual(whole.sides.get(node));
      if (sides.has(node) && !subdomain.ownNodes[node]) followed++;
    }
  }
  expect(followed).toBeGreaterThan(8);
  expect(zones[0].sides).toEqual(whole.sides);
  expect(zones[1].sides.size).toBeLessThan(whole.sides.size);
});

/** The stages of a step, on a displacement that is given. Each runs on all ranks before the next begins. */
function stepOn(each, model, levels) {
  const phases = each((subdomain) => new Phases(model, 1e-4, undefined, subdomain));
  const zones = each((subdomain) => new Zone(model, levels, subdomain));
  const displacement = new Float64Array(zones[0].space.unknownCount).map((_, k) => Math.sin(k * k));
  const sums = each((_, rank) => {
    const [force, dissipationGradient] = [0, 0].map(() => displacement.map(() => 0));
    const own = { force, dissipationGradient, storedEnergy: 0, dissipation: 0 };
    const history = zones[rank].term.createHistory();
    zones[rank].terms[0].evaluate(displacement, history.slice(), history, own);
    return own;
  });
  const before = levels.map((level) => level - 0.05);
  const drives = each((_, rank) => phases[rank].drive({ zone: zones[rank], displacement }, before));
  const advanceOf = (ratio) => (0.05 * ratio) / drives[0].most;
  const grown = each((_, rank) => phases[rank].grow(levels, drives[rank], advanceOf, true));
  return zones.map((zone, rank) => ({ zone, ...sums[rank], drive: drives[rank], levels: grown[rank] }));
}

test.each([
  ["enriched", plain],
  ["cohesive", { ...plain, length: 0.6, skeleton: { bulkDamage: 0.9, start: 0.2, stiffness: 5 } }],
])("a step of the %s zone on 4 subdomains is that of one", (_, keys) => {
  const model = { ...keys, nucleation: { spacing: 0.1 } };
  const alone = new Subdomain(body);
  const [whole] = stepOn((work) => [work(alone, 0)], model, bandOf(0.53));
  expect(whole.zone.crack?.area ?? whole.zone.sides.size).toBeGreaterThan(1);
  for (const { zone, force, storedEnergy, drive, levels } of stepOn(subdomainsOf(4), model, bandOf(0.53))) {
    expect(zone.points.cells.length).toBeLessThan(whole.zone.points.cells.length);
    expectClose(force, whole.force);
    expectClose(levels, whole.levels);
    expectClose([storedEnergy], [whole.storedEnergy]);
    for (const key of ["most", "dissipation"]) expectClose([drive[key]], [whole.drive[key]]);
    expect([drive.node, drive.nucleus.seed]).toEqual([whole.drive.node, whole.drive.nucleus.seed]);
  }
});

test("round-off does not choose the nucleus of a body under even stress", () => {
  const zone = new Zone(plain, bandOf(-2));
  const seedWith = (noise) => {
    const stretch = body.coordinates.map((x, k) => (k % 2 ? 0 : x) + noise * Math.sin(k * k));
    return findNucleus(zone, stretch).seed;
  };
  expect(seedWith(1e-10)).toEqual(seedWith(-1e-10));
});

test("history is recovered on each subdomain as on the whole, overlap included", () => {
  const law = { ...linearElastic(moduli), initialState: new Float64Array(5) };
  const model = { ...plain, materials: [{ criticalEnergy: 1, plasticity: { law } }] };
  const zone = new Zone(model, bandOf(0.2));
  const displacement = new Float64Array(zone.space.unknownCount);
  const history = zone.term.createHistory().map((_, k) => Math.sin(k * k));
  const whole = new Phases(model).carry({ zone, displacement, history }, bandOf(0.3)).history;
  const each = subdomainsOf(4);
  const phases = each((subdomain) => new Phases(model, 1e-4, undefined, subdomain));
  const zones = each((subdomain) => new Zone(model, bandOf(0.2), subdomain));
  const held = each((_, rank) => heldHistory(zones[rank], history));
  const states = each((_, k) => phases[k].carry({ zone: zones[k], displacement, history: held[k] }, bandOf(0.3)));
  expect(each((_, rank) => gatherHistory(states[rank].zone, states[rank].history))[0]).toEqual(whole);
  expect(each((_, rank) => heldHistory(states[rank].zone, whole))).toEqual(states.map((state) => state.history));
});

test("the first of candidates that differ by round-off wins, and a failure of the root leaves no rank waiting", () => {
  const each = subdomainsOf(4);
  const winners = each((subdomain, rank) => {
    const values = Float64Array.of(0, 8, 8 + 1e-12, 7.9).map((value, place) => (place === 3 - rank ? value : -1));
    return subdomain.greatest(values, () => [-rank]);
  });
  expect(winners).toEqual(Array(4).fill([8 + 1e-12, 1, -2]));
  const failures = each((subdomain) => {
    try {
      return subdomain.fromRoot(() => {
        throw new SolverError("No pivot.", "None.");
      });
    } catch (error) {
      if (error instanceof SolverError) return error.message;
      throw error;
    }
  });
  expect(failures).toEqual(["No pivot.", ...Array(3).fill("The work of rank 0 has failed.")]);
});
