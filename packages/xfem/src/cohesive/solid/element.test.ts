import { Assembler, Basis, elasticityKernel, overCell, SolidProblem, Space } from "@fissura/fe-core";
import { symmetricEigen } from "@fissura/linalg";
import { cellCode, createBody, cutCell, dot, partitionBody, Subdivision, simplexMeasure, unit } from "@fissura/mesh";
import fc from "fast-check";
import { expect, test } from "vitest";
import { heightsAbove } from "./cell-geometry";
import { solidCohesiveCracks } from "./solid-surface";
import { boxBody, displacementOf, ELEMENTS, solidOf } from "./specimens.test-support";

const CORNERS = [
  [0, 0, 0],
  [1.2, 0.1, 0],
  [0.3, 0.9, 0.1],
  [0.2, 0.3, 1.1],
];
const tetrahedron = createBody({
  dimension: 3,
  coordinates: Float64Array.from(CORNERS.flat()),
  cellCodes: Uint8Array.of(cellCode("tet4")),
  cellStart: Int32Array.of(0, 4),
  cellNodes: Int32Array.of(0, 1, 2, 3),
  groups: [],
});

test.each([
  ["triangular", [1, -1, -1, -1], 1],
  ["quadrilateral", [1, 1, -1, -1], 2],
])("a tetrahedron with a %s cut keeps its volume, and has twelve free motions", (_, signs, triangles) => {
  const sizes = fc.array(fc.integer({ min: 10, max: 100 }), { minLength: 4, maxLength: 4 });
  const property = fc.property(sizes, (size) => {
    const subdivision = new Subdivision(tetrahedron);
    cutCell(
      subdivision,
      0,
      signs.map((sign, k) => sign * size[k]),
      0,
    );
    const partition = partitionBody(subdivision);
    expect(partition.faces).toHaveLength(triangles);
    const space = new Space(solidOf(tetrahedron, [], { young: 1 }).model, partition);
    let volume = 0;
    overCell(new Basis(space), 0, (weight) => {
      volume += weight;
    });
    expect(Math.abs(volume - simplexMeasure(CORNERS))).toBeLessThan(1e-12);
    if (triangles === 1) {
      const corner = size.slice(1).reduce((share, other) => (share * size[0]) / (size[0] + other), 1);
      const piece = partition.pieces.get(0).find(({ copies }) => copies[0] === 0);
      expect(Math.abs(piece.fraction - corner)).toBeLessThan(1e-12);
    }
    const assembler = new Assembler(tetrahedron);
    assembler.assemble(space.unknownStart, elasticityKernel(space));
    const { values } = symmetricEigen(assembler.matrix.values, 24);
    expect(values.filter((value) => Math.abs(value) < 1e-13)).toHaveLength(12);
  });
  fc.assert(property, { seed: 2008, numRuns: 20 });
});

test.each(ELEMENTS)(
  "on %s, cuts that do not meet still part the body, and a front keeps its nodes single",
  (element) => {
    const body = boxBody([1, 1, 1], [2, 1, 2], element);
    const cutAll = (cells) => {
      const subdivision = new Subdivision(body);
      for (const cell of cells) {
        const point = [0, 0.3 + 0.1 * Math.sin(cell), 0];
        const levels = heightsAbove(body, cell, { point, normal: [0, 1, 0] });
        if (levels.some((level) => level < 0)) cutCell(subdivision, cell, levels, cell);
      }
      return partitionBody(subdivision);
    };
    const all = Array.from({ length: body.cellCount }, (_, cell) => cell);
    const x = (node) => body.coordinates[3 * node];
    const whole = cutAll(all).copyCounts;
    expect(new Set(whole.values())).toEqual(new Set([2]));
    for (let node = 0; node < body.nodeCount; node++)
      if (body.coordinates[3 * node + 1] === 0) expect(whole.has(node)).toBe(true);
    const left = all.filter((cell) =>
      body.cellNodes.subarray(body.cellStart[cell], body.cellStart[cell + 1]).every((node) => x(node) <= 0.5),
    );
    expect([...cutAll(left).copyCounts.keys()]).toEqual([...whole.keys()].filter((node) => x(node) < 0.5));
  },
);

/** A block with an oblique cohesive cut right through, stretched by 20%, opened and slid. */
function openedBlock(element) {
  const body = boxBody([1, 1, 1], [1, 1, 1], element);
  const plane = { point: [0.5, 0.4, 0.5], normal: unit([0.2, 1, -0.3]) };
  const facets = Array.from({ length: body.cellCount }, (_, cell) => ({
    crack: 0,
    cell,
    normal: plane.normal,
    levels: heightsAbove(body, cell, plane),
  })).filter(({ levels }) => levels.some((level) => level < 0) && levels.some((level) => level > 0));
  const solid = solidOf(body, [], { finite: true, shearStiffness: 150 });
  const cracks = solidCohesiveCracks(solid, []).restore({ crackCount: 1, facets, origins: [plane], conflicts: [] });
  const solution = displacementOf(cracks.space, ([x, y, z], copy) => {
    const above = dot([x - 0.5, y - 0.4, z - 0.5], plane.normal) > 0 === (copy === 0) ? 1 : 0;
    return [0.1 * y - 0.05 * x + above * (0.1 + 0.1 * z), 0.2 * y + above * (0.2 + 0.1 * x), 0.05 * x - above * 0.07];
  });
  const problem = new SolidProblem(cracks);
  const residual = (values) => {
    problem.solution.set(values);
    return problem.evaluate(0).residual;
  };
  return { cracks, solution, residual };
}

test.each(ELEMENTS)("on %s, the cohesive tangent at finite strain is the derivative of the force", (element) => {
  const { cracks, solution } = openedBlock(element);
  const [term] = cracks.terms;
  const size = solution.length;
  const force = (values) => {
    const sums = {
      force: new Float64Array(size),
      dissipationGradient: new Float64Array(size),
      storedEnergy: 0,
      dissipation: 0,
    };
    term.evaluate(values, term.createHistory(), term.createHistory(), sums);
    return sums.force;
  };
  force(solution);
  const tangent = new Float64Array(size * size);
  term.addTangent((unknowns, count, block) => {
    for (let k = 0; k < count * count; k++)
      tangent[size * unknowns[Math.floor(k / count)] + unknowns[k % count]] += block[k];
  }, false);
  let [error, largest, skew] = [0, 0, 0];
  for (let column = 0; column < size; column++) {
    const [ahead, behind] = [1e-6, -1e-6].map((step) => force(solution.with(column, solution[column] + step)));
    for (let row = 0; row < size; row++) {
      const entry = tangent[size * row + column];
      error = Math.max(error, Math.abs(entry - (ahead[row] - behind[row]) / 2e-6));
      largest = Math.max(largest, Math.abs(entry));
      skew = Math.max(skew, Math.abs(entry - tangent[size * column + row]));
    }
  }
  expect(error / largest).toBeLessThan(1e-6);
  expect(skew / largest).toBeGreaterThan(0.01);
});

test.each(ELEMENTS)("on %s, a quarter turn of the opened block turns its residual", (element) => {
  const { cracks, solution, residual } = openedBlock(element);
  const positions = displacementOf(cracks.space, (point) => point);
  const turn = (vectors) => vectors.map((value, k) => [-vectors[k + 1], vectors[k - 1], value][k % 3]);
  const before = turn(residual(solution));
  const after = residual(
    turn(solution.map((value, k) => value + positions[k])).map((value, k) => value - positions[k]),
  );
  expect(Math.hypot(...after.map((value, k) => value - before[k])) / Math.hypot(...before)).toBeLessThan(1e-10);
});
