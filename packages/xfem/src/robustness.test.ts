import { Assembler, constraintsOf, elasticityKernel } from "@fissura/fe-core";
import { symmetricEigen } from "@fissura/linalg";
import { createBody, polygonMesh, rectangleMesh } from "@fissura/mesh";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CrackedBody, solveCracks } from "./cracked-body";
import { squareUnder, williamsStress } from "./near-tip-plate.test-support";
import { ELEMENTS, group, modelOf, stressed } from "./plates.test-support";

/** Zero, or 1e-14 to 1e-2 either way, with extra weight on the sizes at which the cutter snaps. */
const tiny = fc
  .tuple(
    fc.constantFrom(0, 1, -1, 1, -1),
    fc.oneof(fc.integer({ min: -1400, max: -200 }), fc.integer({ min: -630, max: -530 })),
  )
  .map(([sign, exponent]) => sign * 10 ** (exponent / 100));

describe.each(ELEMENTS)("%s", (element) => {
  const cells = { tri3: 30, quad4: 20, tri6: 10, quad8: 10 }[element];

  test("K stays within 1% as cracks and tips graze nodes and edges", () => {
    const places = fc.constantFrom([0, 0], [0.5, 0], [0, 0.5], [0.5, 0.5], [0.3, 0.3], [0.3, 0], [0.2, 0.7]);
    const turns = fc
      .constantFrom(0, 1, 2, -1, -2, 0.59033447, 1.40966553, 0.2)
      .map((eighths) => (eighths * Math.PI) / 4);
    const property = fc.property(places, turns, tiny, tiny, tiny, fc.boolean(), (place, exact, dx, dy, twist, bent) => {
      const tip = [((place[0] + dx) * 2) / cells, ((place[1] + dy) * 2) / cells];
      const turn = exact + twist;
      const behind = (by) => [tip[0] - by * Math.cos(turn), tip[1] - by * Math.sin(turn)];
      const polyline = bent ? [behind(2), behind(6 / cells), behind(2 / cells), tip] : [behind(2), tip];
      const { tips, frame } = solveCracks(squareUnder(williamsStress(1, 0.6, tip, turn), cells, element), [
        { polyline },
      ]);
      const [{ KI, KII }] = tips;
      const { nodeFields, pieces } = frame();
      expect([...nodeFields, ...pieces.nodeFields].every((field) => field.values.every(Number.isFinite))).toBe(true);
      expect(Math.abs(KI - 1)).toBeLessThan(0.01);
      expect(Math.abs(KII / 0.6 - 1)).toBeLessThan(0.01);
    });
    fc.assert(property, { seed: 1969, numRuns: 50, endOnFailure: true });
  });

  test("turning, mirroring, shifting and changing units leave K as it is", () => {
    const mesh = rectangleMesh({ size: [70, 160], cells: [14, 32], element });
    const solve = (angle, mirror, length, stress, shift, offset) => {
      const turn = ([x, y]) => [
        Math.cos(angle) * x - Math.sin(angle) * mirror * y,
        Math.sin(angle) * x + Math.cos(angle) * mirror * y,
      ];
      const place = (point) => turn(point).map((value) => (value + shift) * length);
      const coordinates = mesh.coordinates.map(
        (_, k) => place([...mesh.coordinates.subarray(k - (k % 2), k + 2 - (k % 2))])[k % 2],
      );
      const body = createBody({ ...mesh, coordinates });
      const model = modelOf(body, {
        young: 2e5 * stress,
        supports: [{ on: group(body, "bottom"), displacement: [0, 0] }],
        loads: [{ on: group(body, "top"), traction: turn([stress, 0]) }],
      });
      const [tip] = solveCracks(model, [
        {
          polyline: [
            [0, 80 + offset],
            [20, 80],
            [35 + offset, 75],
          ].map(place),
        },
      ]).tips;
      return [tip.KI, mirror * tip.KII].map((K) => K / (stress * Math.sqrt(length)));
    };
    const [KI, KII] = solve(0, 1, 1, 1, 0, 0);
    const units = fc.constantFrom([1, 1], [1e-3, 1e6], [1e3, 1e-6]);
    const property = fc.property(
      fc.integer({ min: 0, max: 359 }),
      fc.constantFrom(1, -1),
      units,
      fc.constantFrom(0, 1e4),
      tiny,
      (degrees, mirror, [length, stress], shift, offset) => {
        const moved = solve((degrees * Math.PI) / 180, mirror, length, stress, shift, 5 * offset);
        expect(Math.hypot(moved[0] - KI, moved[1] - KII) / KI).toBeLessThan(0.01);
      },
    );
    fc.assert(property, { seed: 1999, numRuns: 12, endOnFailure: true });
  });

  test("the condition number levels off as a cut shrinks to a sliver", () => {
    const body = createBody(rectangleMesh({ size: [3, 4], cells: [3, 4], element }));
    const model = modelOf(body, {
      supports: ["bottom", "top"].map((name) => ({ on: group(body, name), displacement: [0, 0] })),
    });
    const condition = (gap) => {
      const { space } = solveCracks(
        model,
        [
          {
            polyline: [
              [0, 2 + gap],
              [1.5, 2 + gap],
            ],
          },
        ],
        { enrichmentRadius: 1 },
      ).equilibrium;
      const assembler = new Assembler(body);
      assembler.assemble(space.unknownStart, elasticityKernel(space));
      const { rowStart, columns, values, rowCount: size } = assembler.matrix;
      assembler.constrain(values, constraintsOf(space).unknowns);
      const dense = new Float64Array(size * size);
      for (let i = 0; i < size; i++)
        for (let k = rowStart[i]; k < rowStart[i + 1]; k++) dense[i * size + columns[k]] = values[k];
      const root = (i) => Math.sqrt(dense[i * size + i]);
      const eigen = symmetricEigen(
        dense.map((value, k) => value / root(Math.floor(k / size)) / root(k % size)),
        size,
      ).values;
      expect(eigen[0]).toBeGreaterThan(0);
      return eigen[size - 1] / eigen[0];
    };
    expect(Math.max(...[1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 2e-6, 1e-8, 1e-14].map(condition))).toBeLessThan(1e7);
  });
});

describe("cracks that a user might give", () => {
  const body = createBody(rectangleMesh({ size: [4, 4], cells: [16, 16], element: "quad4" }));
  const check = (polyline, model = stressed(body, [0, 1, 0])) => new CrackedBody(model).check([{ polyline }]);

  test.each([
    [
      [
        [5, 1],
        [6, 1],
      ],
      /lies outside the body/,
    ],
    [
      [
        [1, 0],
        [2, 0],
      ],
      /along the boundary/,
    ],
    [
      [
        [1, 1],
        [1, 1],
      ],
      /no length/,
    ],
    [
      [
        [1.05, 1.1],
        [1.2, 1.1],
      ],
      /too short for cells/,
    ],
    [
      [
        [0, 2.1],
        [4, 2.2],
      ],
      /separate part.*free to slide along x, slide along y and turn/,
    ],
  ])("%j is refused", (polyline, message) => {
    expect(() => check(polyline)).toThrow(message);
  });

  test("one that doubles back is refused, and a kink too short to see is pointed out", () => {
    expect(() =>
      check([
        [0, 1.1],
        [2, 1.1],
        [1, 1.1],
      ]),
    ).toThrow(/doubles back/);
    expect(
      check([
        [0, 1.1],
        [2, 1.1],
        [2.01, 1.11],
      ]).warnings.join(),
    ).toMatch(/straightened/);
    expect(
      check([
        [0, 1.1],
        [2, 1.1],
        [2.01, 1.1],
      ]).warnings,
    ).toEqual([]);
  });

  test("faces that overlap away from an open tip, and linear cells too coarse for the ligament, are doubted", () => {
    const pressure = (x) => (x - 2) ** 2 - 0.4;
    const [open] = solveCracks(stressed(body, [0, 0, 0]), [
      {
        polyline: [
          [1, 2.1],
          [3, 2.1],
        ],
        pressure,
      },
    ]).tips;
    expect(open.KI).toBeGreaterThan(0);
    expect(open.doubts.overlap).toMatch(/overlap/);
    const triangles = createBody(rectangleMesh({ size: [1, 3], cells: [20, 61] }));
    expect(
      solveCracks(stressed(triangles, [0, 1, 0]), [
        {
          polyline: [
            [0, 1.5],
            [0.8, 1.5],
          ],
        },
      ]).tips[0].doubts.coarse,
    ).toMatch(/low/);
  });

  test("a support at the mouth is pointed out", () => {
    expect(
      check([
        [0, 0],
        [1, 1],
      ]).warnings.join(),
    ).toMatch(/acts on both faces/);
  });

  test.each(["tri3", "tri6"])(
    "an end on the true edge of a hole is a mouth on %s, though it lies inside the chord",
    (element) => {
      const outline = [
        [-4, -4],
        [4, -4],
        [4, 4],
        [-4, 4],
      ];
      const holed = createBody(
        polygonMesh({ outline, holes: [{ circle: { center: [0, 0], radius: 1 } }], size: 0.25, element }),
      );
      const from = (radius) => [{ polyline: [radius, 2].map((r) => [r * Math.cos(0.37), r * Math.sin(0.37)]) }];
      const [onEdge, inHole] = [1, 0.5].map((radius) => solveCracks(stressed(holed, [0, 1, 0]), from(radius)).tips);
      expect(onEdge).toHaveLength(1);
      const warnings = (radius) => new CrackedBody(stressed(holed, [0, 1, 0])).check(from(radius)).warnings.join();
      expect(warnings(1)).toBe("");
      expect(warnings(1.002)).toMatch(/counts as a mouth/);
      expect(Math.abs(onEdge[0].KI / inHole[0].KI - 1)).toBeLessThan(1e-3);
    },
  );
});
