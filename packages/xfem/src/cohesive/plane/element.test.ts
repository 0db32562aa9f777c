import {
  Assembler,
  Basis,
  elasticityKernel,
  monitorValues,
  overCell,
  SolidProblem,
  Space,
  StressField,
} from "@fissura/fe-core";
import { leastSquares, symmetricEigen } from "@fissura/linalg";
import {
  cellCode,
  createBody,
  cutBySegments,
  nodesOfCell,
  partitionBody,
  rectangleMesh,
  Subdivision,
} from "@fissura/mesh";
import fc from "fast-check";
import { expect, test } from "vitest";
import { at, modelOf } from "../../plates.test-support";
import { planeCohesiveCracks } from "./plane-surface";
import { beam, beamMesh, cohesiveSolid, pulled, run } from "./specimens.test-support";

function denseStiffness(space) {
  const assembler = new Assembler(space.body);
  assembler.assemble(space.unknownStart, elasticityKernel(space));
  const { rowStart, columns, values, rowCount } = assembler.matrix;
  const dense = new Float64Array(rowCount ** 2);
  for (let i = 0; i < rowCount; i++)
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) dense[i * rowCount + columns[k]] = values[k];
  return dense;
}

test("a cut triangle has six free motions, and with its copies tied is the uncut one", () => {
  const body = createBody({
    dimension: 2,
    coordinates: Float64Array.of(0, 0, 1.2, 0.1, 0.3, 0.9),
    cellCodes: Uint8Array.of(cellCode("tri3")),
    cellStart: Int32Array.of(0, 3),
    cellNodes: Int32Array.of(0, 1, 2),
    groups: [],
  });
  const model = modelOf(body, { young: 1 });
  const whole = denseStiffness(new Space(model));
  const share = fc.integer({ min: 1, max: 999 }).map((k) => k / 1000);
  const property = fc.property(share, share, (a, b) => {
    const subdivision = new Subdivision(body);
    cutBySegments(subdivision, [
      [
        [1.2 * a, 0.1 * a],
        [0.3 * b, 0.9 * b],
      ],
    ]);
    const cut = denseStiffness(new Space(model, partitionBody(subdivision)));
    expect(symmetricEigen(cut, 12).values.filter((value) => Math.abs(value) < 1e-13)).toHaveLength(6);
    const tied = new Float64Array(36);
    const parent = (unknown) => 2 * (unknown >> 2) + (unknown & 1);
    cut.forEach((value, k) => {
      tied[6 * parent(Math.floor(k / 12)) + parent(k % 12)] += value;
    });
    expect(Math.max(...tied.map((value, k) => Math.abs(value - whole[k])))).toBeLessThan(1e-12);
  });
  fc.assert(property, { seed: 2005, numRuns: 40 });
});

test.each(["tri3", "tri6"])(
  "on %s, the doubled nodes span exactly the fields N and H N of a Heaviside enrichment",
  (element) => {
    const body = createBody(rectangleMesh({ size: [1, 1], cells: [2, 3], element }));
    const height = (x) => 0.4 + 0.15 * x;
    const { space } = planeCohesiveCracks(pulled(body), [
      {
        polyline: [
          [0, height(0)],
          [1, height(1)],
        ],
      },
    ]);
    const enriched = [...space.partition.copyCounts.keys()];
    const size = body.nodeCount + enriched.length;
    expect(2 * size).toBe(space.unknownCount);
    const solution = Float64Array.from({ length: space.unknownCount }, (_, k) => Math.sin(k * k));
    const [basis, moved, rows, samples] = [new Basis(space), new Float64Array(2), [], []];
    for (let cell = 0; cell < body.cellCount; cell++) {
      for (const region of space.regionsOf(cell)) {
        if (region?.simplices.length === 0) continue;
        basis.enter(cell, region);
        const above = basis.atPoint(0) && basis.mapping.position[1] > height(basis.mapping.position[0]);
        for (const point of basis.mapping.element.nodes) {
          basis.evaluate(point);
          const row = new Array(size).fill(0);
          nodesOfCell(body, cell).forEach((node, a) => {
            row[node] = basis.mapping.values[a];
            if (above && enriched.includes(node))
              row[body.nodeCount + enriched.indexOf(node)] = basis.mapping.values[a];
          });
          basis.displacement(solution, moved);
          rows.push(...row);
          samples.push(moved[0]);
        }
      }
    }
    const fit = leastSquares(Float64Array.from(rows), samples.length, size, Float64Array.from(samples));
    expect(fit.rank).toBe(size);
    expect(fit.residual).toBeLessThan(1e-10);
  },
);

test.each(["tri3", "tri6"])(
  "on %s, Newton's step undoes a small disturbance of a sheared, opening crack to second order",
  (element) => {
    const body = createBody(rectangleMesh({ size: [1, 1], cells: [3, 3], element }));
    const { problem } = run(
      pulled(body, [0.3, 1], { shearStiffness: 2 }),
      [
        {
          path: [
            [0, 0.4],
            [1, 0.55],
          ],
        },
      ],
      { to: [0.03], steps: 3 },
    );
    const left = (size) => {
      problem.rollback();
      problem.solution.set(problem.committed.map((value, k) => 1.3 * value + size * Math.sin(k * k)));
      const start = problem.solution.slice();
      const before = problem.evaluate(0.039).residual.slice();
      problem.factor(false);
      const step = problem.correction();
      const [ahead, behind] = [1e-4, -1e-4].map((by) => {
        problem.solution.set(start.map((value, k) => value + by * step[k]));
        return problem.evaluate(0.039).residual.slice();
      });
      return (
        Math.max(...before.map((value, k) => Math.abs((ahead[k] - behind[k]) / 2e-4 + value))) /
        Math.max(...before.map(Math.abs))
      );
    };
    expect(left(1e-3)).toBeLessThan(1e-6);
    expect(problem.discretisation.terms[0].symmetric).toBe(true);
  },
);

test.each([
  ["tri3", 1],
  ["tri6", 2],
])("on %s, the bulk and the crack are integrated exactly for a slip of x^%i", (element, power) => {
  const body = createBody(rectangleMesh({ size: [1, 1], cells: [1, 1], element }));
  const cracks = [
    {
      path: [
        [0, 0.4],
        [1, 0.4],
      ],
    },
  ];
  const grown = run(pulled(body), cracks, { to: [0.03], steps: 1 }).problem.discretisation.save();
  const free = planeCohesiveCracks(cohesiveSolid(body, {}, { shearStiffness: 50 }), cracks).restore(grown);
  const [problem, basis] = [new SolidProblem(free), new Basis(free.space)];
  for (let cell = 0; cell < body.cellCount; cell++) {
    for (const region of free.space.regionsOf(cell)) {
      basis.enter(cell, region).atPoint(0);
      if (basis.mapping.position[1] < 0.4) continue;
      nodesOfCell(body, cell).forEach((node, a) => {
        problem.solution[basis.unknowns[2 * a]] = body.coordinates[2 * node] ** power;
      });
    }
  }
  const work = problem.evaluate(0).residual.reduce((sum, force, k) => sum + force * problem.solution[k], 0);
  expect(Math.abs(work)).toBeCloseTo((100 * 0.6 * power ** 2) / (2 * power - 1) + 50 / (2 * power + 1), 9);
});

test("the jump is zero at the tip and continuous along the crack, and all but the tip's two nodes are doubled", () => {
  const { problem, polylines } = run(beam(beamMesh(0.5)), [{ start: [4.9, 0] }], { to: [0.2], steps: 4 });
  const { space } = problem.discretisation;
  const { partition } = space;
  const cut = [...partition.pieces].filter(([, pieces]) => pieces.length === 2).map(([cell]) => cell);
  expect(cut.length).toBeGreaterThan(3);
  expect(partition.copyCounts.size).toBe(new Set(cut.flatMap((cell) => [...nodesOfCell(space.body, cell)])).size - 2);
  const basis = new Basis(space);
  const jumps = new Map();
  for (const { vertices, sides } of partition.faces) {
    for (const vertex of vertices) {
      const [first, second] = sides.map((side) => {
        basis
          .enter(side.cell, space.regionAt(side))
          .evaluate(space.straight(side.cell).locate(partition.subdivision.position(vertex)));
        const moved = new Float64Array(2);
        basis.displacement(problem.committed, moved);
        return moved;
      });
      const key = partition.subdivision.position(vertex)[1].toFixed(9);
      jumps.set(key, [...(jumps.get(key) ?? []), Math.hypot(first[0] - second[0], first[1] - second[1])]);
    }
  }
  for (const values of jumps.values()) expect(Math.max(...values) - Math.min(...values)).toBeLessThan(1e-12);
  expect(jumps.get(polylines[0].at(-1)[1].toFixed(9))[0]).toBeLessThan(1e-12);
  expect(jumps.get("0.000000000")[0]).toBeGreaterThan(0.01);
});

test("the average returns a uniform stress beside a boundary, and weights a point at distance l by exp(-1/2)", () => {
  const body = createBody(rectangleMesh({ size: [2, 1], cells: [2, 1], element: "tri3" }));
  const space = new Space(modelOf(body, { young: 1, poisson: 0 }));
  const field = (move) =>
    new StressField(
      space,
      body.coordinates.map((value, k) => (k % 2 ? 0 : move(value))),
    );
  expect(field((x) => 3 * x).gaussianAverage([0, 0], 0.7, 2.1).stress[0]).toBeCloseTo(3, 12);
  const basis = new Basis(space);
  const centres = [];
  for (let cell = 0; cell < 4; cell++)
    overCell(basis, cell, () => centres.push([...basis.mapping.position.subarray(0, 2)]));
  // The stress is 0 in the left square and 1 in the right one.
  const weights = centres.map(([x, y]) => Math.exp(-((x - centres[0][0]) ** 2 + (y - centres[0][1]) ** 2) / 2));
  expect(weights[2]).toBeCloseTo(0.606531, 6);
  const expected = (weights[2] + weights[3]) / weights.reduce((a, b) => a + b);
  expect(field((x) => Math.max(0, x - 1)).gaussianAverage(centres[0], 1, 3).stress[0]).toBeCloseTo(expected, 12);
});

test("a node whose part on one side is below the least share stays single", () => {
  const solid = pulled(createBody(rectangleMesh({ size: [1, 1], cells: [4, 4] })));
  const doubled = (leastShare) =>
    planeCohesiveCracks(
      solid,
      [
        {
          polyline: [
            [0, 0.49999],
            [1, 0.49999],
          ],
        },
      ],
      { leastShare },
    ).space.partition.copyCounts.size;
  expect(doubled(0)).toBe(10);
  expect(doubled(1e-4)).toBe(5);
});

test("the faces of a notch do not pass through each other", () => {
  const body = createBody(rectangleMesh({ size: [1, 1], cells: [5, 5] }));
  const { problem, last } = run(
    pulled(body),
    [
      {
        polyline: [
          [0, 0.45],
          [0.7, 0.45],
        ],
      },
    ],
    { to: [-0.01], steps: 1 },
  );
  expect(last.load).toBeCloseTo(-1, 1);
  const opening = { opening: [at(body, [0, 0.4499]), at(body, [0, 0.4501])], component: 1 };
  expect(monitorValues(problem.equilibrium(), { opening }).opening).toBeGreaterThan(-2e-4);
});
