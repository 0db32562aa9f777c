import { hencky, lemaitrePlasticity, paraboloidalPlasticity } from "@fissura/materials";
import { cutByLevelSet, partitionBody, Subdivision } from "@fissura/mesh";
import { afterEach, expect, test } from "vitest";
import { Assembler } from "../assembly/assembler";
import { elasticityKernel } from "../assembly/elasticity";
import { modelOf, unitBody } from "../models.test-support";
import { BulkTerm } from "../nonlinear/bulk-term";
import { Space } from "../space/space";
import { withRecipe } from "./cell-job";
import { useCellThreads } from "./cell-threads";
import { serveCells } from "./serve-cells";

afterEach(() => useCellThreads());

const moduli = { young: 100, poisson: 0.25 };
const LAWS = {
  hencky: () => hencky(moduli),
  plastic: () => paraboloidalPlasticity(moduli, { tension: 1, compression: 2, plasticPoisson: 0.3 }),
  lemaitre: () => lemaitrePlasticity(moduli, { initial: 1, modulus: 5 }),
};
const lawOf = (name) => withRecipe(LAWS[name](), name);

/** A helper that does a whole loop as soon as it is asked. Returns the number of records that it wrote in each. */
function lendHelper(serve = (message) => serveCells(structuredClone(message), lawOf)) {
  const written = [];
  const post = (_, message) => {
    const { ring, first, end, width } = message;
    ring.fill(0);
    serve(message);
    written.push(Array.from({ length: end - first }, (_, k) => ring[k * width]).filter(Boolean).length);
  };
  useCellThreads({ helpers: 1, patience: 0, post });
  return written;
}

/** With a corner cut off, so that some cells are the leader's and the numbering has copies of nodes. */
function cutSpace(element, rest) {
  const body = unitBody(element, element === "hex8" ? 4 : 6, 0.05);
  const subdivision = new Subdivision(body);
  const cells = Array.from({ length: body.cellCount }, (_, cell) => cell);
  cutByLevelSet(subdivision, cells, (point) => point.reduce((sum, x) => sum + 1 - x, -0.2), 0);
  return new Space(modelOf(body, rest), partitionBody(subdivision));
}

function stiffnessOf(space) {
  const assembler = new Assembler(space.body);
  assembler.assemble(space.unknownStart, elasticityKernel(space));
  return assembler.matrix.values;
}

/** Two updates in turn, so that the second has a history to start from. */
function bulkOf(space, size = 0.004) {
  const term = new BulkTerm(space);
  const sums = { force: new Float64Array(space.unknownCount), storedEnergy: 0, dissipation: 0 };
  let history = term.createHistory();
  for (const phase of [0, 1]) {
    const [old, solution] = [history, sums.force.map((_, k) => size * Math.sin(k * k + phase))];
    history = old.map(() => 0);
    if (!term.evaluate(solution, old, history, sums)) return undefined;
  }
  const blocks = [];
  term.addTangent((unknowns, count, block) => blocks.push(...unknowns.slice(0, count), ...block.slice(0, count ** 2)));
  return Float64Array.from([...sums.force, sums.storedEnergy, sums.dissipation, ...history, ...blocks]);
}

function expectSameBits(found, wanted) {
  expect(found.length).toBe(wanted.length);
  expect(found.findIndex((value, k) => value !== wanted[k])).toBe(-1);
}

test.each(["tri6", "hex8"])("a helper computes elastic %s cells, and changes no bit", (element) => {
  const space = cutSpace(element);
  const alone = stiffnessOf(space);
  const written = lendHelper();
  expectSameBits(stiffnessOf(space), alone);
  expect(written[0]).toBeGreaterThan(30);
  expect(written[0]).toBeLessThan(space.body.cellCount - 16);
});

test.each([
  ["hencky", "hex8", { meanVolume: true }],
  ["plastic", "hex8", {}],
  ["lemaitre", "tri6", {}],
  ["plastic", "tri6", { kind: "axisymmetric", meanVolume: true }],
])("a helper computes the %s law in %s, and changes no bit", (name, element, rest) => {
  const space = cutSpace(element, { materials: [lawOf(name)], ...rest });
  const alone = bulkOf(space);
  const written = lendHelper();
  expectSameBits(bulkOf(space), alone);
  expect(written.map((count) => count > 30)).toEqual([true, true, true]);
});

test("a law without a recipe, a varying thickness and a small job ask for no helper", () => {
  const written = lendHelper();
  bulkOf(cutSpace("tri6", { materials: [{ ...lawOf("plastic") }] }));
  stiffnessOf(cutSpace("tri6", { thicknessAt: (x) => 1 + x }));
  useCellThreads({ helpers: 1, patience: 1e6, post: () => written.push(0) });
  stiffnessOf(cutSpace("tri6"));
  expect(written).toEqual([]);
});

test("a cell that a helper finds inside out is reported as by one thread", () => {
  const space = new Space(modelOf(unitBody("hex8", 4), { materials: [lawOf("hencky")] }));
  const term = new BulkTerm(space);
  const solution = new Float64Array(space.unknownCount).fill(-2, -3);
  const written = lendHelper();
  const sums = { force: solution.slice(), storedEnergy: 0, dissipation: 0 };
  expect(term.evaluate(solution, new Float64Array(0), new Float64Array(0), sums)).toBe(false);
  expect(written).toEqual([64 - 16 - 1]);
});

test.each([
  ["never comes", () => {}],
  ["cannot build the law", (message) => serveCells(message, lawOf)],
  ["takes a chunk and dies", ({ control, job }) => job.kind === "stiffness" && Atomics.add(control, 0, 1)],
])("the leader does the work of a helper that %s", (fault, serve) => {
  const space = cutSpace("tri6", { materials: [withRecipe(hencky(moduli), fault)], kind: "plane-strain" });
  const alone = bulkOf(space);
  const written = lendHelper(serve);
  expectSameBits(bulkOf(space), alone);
  expect(written).toEqual([0, 0, 0]);
});
