import { createBody, polygonMesh, rectangleMesh } from "@fissura/mesh";
import { describe, expect, test } from "vitest";
import { solveCracks } from "./cracked-body";
import { energyError, squareUnder, williamsStress } from "./near-tip-plate.test-support";
import { ELEMENTS, everywhere, group, modelOf, shearedPlate, stressed } from "./plates.test-support";

const relative = (value, expected) => Math.abs(value / expected - 1);

/** A plate a hundred times as wide as the unit cracks at its centre. */
function widePlate(radius = 1.4, size = 0.08) {
  const outline = [
    [-100, -100],
    [100, -100],
    [100, 100],
    [-100, 100],
  ];
  return createBody(
    polygonMesh({ outline, size: 25, refine: [{ circle: { center: [0, 0], radius }, size }], element: "tri6" }),
  );
}

describe("the exact near-tip field", () => {
  const [tip, turn] = [[0.013, 0.021], 0.3];
  const exact = williamsStress(1, 0.6, tip, turn);
  const polyline = [[tip[0] - 2 * Math.cos(turn), tip[1] - 2 * Math.sin(turn)], tip];

  test.each(ELEMENTS)("converges at the optimal rate on %s", (element) => {
    const order = element === "tri3" || element === "quad4" ? 1 : 2;
    const [coarse, fine] = [21, 41].map((cells) =>
      solveCracks(squareUnder(exact, cells, element), [{ polyline }], { enrichmentRadius: 0.4 }),
    );
    const rate = Math.log(energyError(coarse, exact) / energyError(fine, exact)) / Math.log(41 / 21);
    expect(rate).toBeGreaterThan(0.95 * order);
    const { KI, KII, T, G } = fine.tips[0];
    expect(Math.hypot(KI - 1, KII - 0.6, T)).toBeLessThan(order === 1 ? 5e-3 : 2e-5);
    expect(relative(G, (1.36 * 0.91) / 1000)).toBeLessThan(order === 1 ? 5e-3 : 2e-5);
  });
});

describe("closed forms for an infinite plate", () => {
  const body = widePlate();
  const root = Math.sqrt(Math.PI);

  test("an inclined crack has both modes and a T-stress, the same at both tips", () => {
    const [c, s] = [Math.cos(0.5), Math.sin(0.5)];
    const { tips } = solveCracks(stressed(body, [0, 1, 0]), [
      {
        polyline: [
          [-c, -s],
          [c, s],
        ],
      },
    ]);
    expect(tips).toHaveLength(2);
    for (const { KI, KII, T } of tips) {
      expect(relative(KI, root * c * c)).toBeLessThan(1e-3);
      expect(relative(KII, root * c * s)).toBeLessThan(1e-3);
      expect(relative(T, s * s - c * c)).toBeLessThan(3e-3);
    }
  });

  test("a pressure that varies along the faces", () => {
    const cracks = [
      {
        polyline: [
          [-1, 0],
          [1, 0],
        ],
        pressure: (x) => 1 + x,
      },
    ];
    const [left, right] = solveCracks(stressed(body, [0, 0, 0]), cracks).tips;
    expect(relative(left.KI, root / 2)).toBeLessThan(2e-3);
    expect(relative(right.KI, 1.5 * root)).toBeLessThan(2e-3);
    // Along a crack under normal load alone, σ₁₁ = σ₂₂.
    expect(Math.abs(right.T + 2)).toBeLessThan(0.01);
  });

  test.each([
    ["tension", 1, undefined],
    ["pressure", 0, 1],
  ])("a circular arc under %s (Sih, Paris and Erdogan 1962)", (_, remote, pressure) => {
    const half = Math.PI / 3;
    const polyline = Array.from({ length: 121 }, (_, k) => half * (k / 60 - 1)).map((a) => [
      Math.sin(a),
      Math.cos(a) - 0.7,
    ]);
    const scale = Math.sqrt(Math.PI * Math.sin(half)) / (1 + Math.sin(half / 2) ** 2);
    const [left, right] = solveCracks(stressed(body, [remote, remote, 0]), [{ polyline, pressure }]).tips;
    for (const tip of [left, right]) {
      expect(relative(tip.KI, scale * Math.cos(half / 2))).toBeLessThan(0.01);
      expect(Math.abs(Math.abs(tip.KII) - scale * Math.sin(half / 2))).toBeLessThan(0.01 * scale);
    }
    expect(left.KII * right.KII).toBeLessThan(0);
  });

  test.each([
    [45, 0],
    [45, 0.3],
    [60, 0.6],
    [20, 0.6],
  ])("a crack at %d degrees under compression, with friction %d", (degrees, friction) => {
    const [c, s] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const drive = Math.max(0, s * c - friction * c * c);
    const { tips, frictionWork } = solveCracks(stressed(body, [0, -1, 0]), [
      {
        polyline: [
          [-c, -s],
          [c, s],
        ],
        friction,
      },
    ]);
    for (const { KI, KII, T, doubts } of tips) {
      expect({ KI, doubts }).toEqual({ KI: 0, doubts: {} });
      expect(Math.abs(KII + root * drive)).toBeLessThanOrEqual(0.03 * root * drive);
      expect(Math.abs(T + s * s)).toBeLessThan(0.03);
    }
    // Half the friction times the integral of the slip.
    const work = (friction * c * c * Math.PI * drive * 0.91) / 1000;
    expect(Math.abs(frictionWork - work)).toBeLessThan(0.03 * work + 1e-8);
  });

  test("two collinear cracks (Willmore 1949)", () => {
    const [inner, outer] = [0.15, 1];
    const modulus = 1 - (inner / outer) ** 2;
    let [first, second] = [0, 0];
    for (let k = 0; k < 2000; k++) {
      const value = Math.sqrt(1 - modulus * Math.sin((Math.PI * (k + 0.5)) / 4000) ** 2);
      first += 1 / value;
      second += value;
    }
    const mean = (outer ** 2 * second) / first;
    const span = Math.sqrt(outer ** 2 - inner ** 2);
    const cracks = [-1, 1].map((side) => ({
      polyline: [
        [side * inner, 0],
        [side * outer, 0],
      ],
    }));
    const { tips } = solveCracks(stressed(body, [0, 1, 0]), cracks);
    expect(relative(tips[0].KI, (Math.sqrt(Math.PI / inner) * (mean - inner ** 2)) / span)).toBeLessThan(5e-3);
    expect(relative(tips[3].KI, (Math.sqrt(Math.PI / outer) * (outer ** 2 - mean)) / span)).toBeLessThan(5e-3);
  });

  test("a star of four arms, as two crossing cracks or with junctions (Westmann 1965: 0.8636)", () => {
    const crossing = [
      {
        polyline: [
          [-1, 0],
          [1, 0],
        ],
      },
      {
        polyline: [
          [0, -1],
          [0, 1],
        ],
      },
    ];
    const joined = [
      crossing[0],
      {
        polyline: [
          [0, 0],
          [0, 1],
        ],
      },
      {
        polyline: [
          [0, -1],
          [0, 0],
        ],
      },
    ];
    for (const cracks of [crossing, joined]) {
      const { tips } = solveCracks(stressed(body, [1, 1, 0]), cracks);
      expect(tips).toHaveLength(4);
      for (const tip of tips) expect(relative(tip.KI, 0.8636 * root)).toBeLessThan(3e-3);
    }
  });
});

describe("the interaction integral", () => {
  test("gives K of a kinked crack whether or not the domain holds the kink", () => {
    const model = shearedPlate([70, 160], "quad4");
    const cracks = [
      {
        polyline: [
          [0, 8.02],
          [3, 8.02],
          [3.25, 7.7],
        ],
      },
    ];
    const fine = createBody(
      polygonMesh({
        outline: [
          [0, 0],
          [7, 0],
          [7, 16],
          [0, 16],
        ],
        size: 0.5,
        refine: [{ circle: { center: [3.1, 7.9], radius: 0.35 }, size: 0.025 }],
        element: "tri6",
      }),
    );
    const supports = [{ on: group(fine, "bottom"), displacement: [0, 0] }];
    const reference = modelOf(fine, { poisson: 0.25, supports, loads: [{ on: group(fine, "top"), traction: [1, 0] }] });
    const [clear] = solveCracks(reference, cracks).tips;
    const [holding] = solveCracks(model, cracks).tips;
    expect(Math.hypot(holding.KI - clear.KI, holding.KII - clear.KII) / clear.KI).toBeLessThan(0.01);
  });

  test("a body force gives the K of the face pressure that it amounts to", () => {
    const body = createBody(rectangleMesh({ size: [2, 4], cells: [21, 41], element: "quad8" }));
    const polyline = [
      [0, 1.5],
      [0.7, 2.2],
    ];
    // With b = ∇p and the pressure p on the outside, the uncracked stress is -p I, which the faces must shed.
    const p = (x, y) => -(1 + x + 2 * y);
    const outside = { on: everywhere(body), pressure: p };
    const base = stressed(body, [0, 0, 0]);
    const [weighted] = solveCracks({ ...base, loads: [outside, { on: everywhere(body), bodyForce: [-1, -2] }] }, [
      { polyline },
    ]).tips;
    const [pressed] = solveCracks(base, [{ polyline, pressure: (x, y) => -p(x, y) }]).tips;
    expect(relative(weighted.KI, pressed.KI)).toBeLessThan(1e-3);
    expect(relative(weighted.KII, pressed.KII)).toBeLessThan(1e-3);
  });

  test("stays accurate with a free edge inside the domain, and says when the tip is too near", () => {
    const body = createBody(rectangleMesh({ size: [1, 3], cells: [20, 61], element: "quad8" }));
    const loads = [1, -1].map((sign) => ({ on: group(body, sign > 0 ? "top" : "bottom"), traction: [0, sign] }));
    const model = { ...stressed(body, [0, 0, 0]), loads };
    const tada = (a) => {
      const x = (Math.PI * a) / 2;
      return (Math.sqrt(2 * Math.tan(x)) * (0.752 + 2.02 * a + 0.37 * (1 - Math.sin(x)) ** 3)) / Math.cos(x);
    };
    const [near, nearer] = [0.87, 0.96].map(
      (a) =>
        solveCracks(model, [
          {
            polyline: [
              [0, 1.5],
              [a, 1.5],
            ],
          },
        ]).tips[0],
    );
    expect(relative(near.KI, tada(0.87))).toBeLessThan(0.01);
    expect(near.doubts).toEqual({});
    expect(nearer.doubts.clearance).toMatch(/cannot be trusted.*from the boundary/);
  });

  test("keeps out of another material, and doubts a tip on it", () => {
    const body = createBody(rectangleMesh({ size: [2, 4], cells: [40, 41], element: "quad8" }));
    const soft = stressed(body, [0, 1, 0]);
    const cellMaterial = soft.cellMaterial.map((_, cell) => (cell % 40 >= 20 ? 1 : 0));
    const model = {
      ...soft,
      cellMaterial,
      materials: [...soft.materials, ...modelOf(body, { young: 5000 }).materials],
    };
    const cracks = (length) => [
      {
        polyline: [
          [0, 2],
          [length, 2],
        ],
      },
    ];
    const [wide, narrow] = [0.9, 0.2].map((domainRadius) => solveCracks(model, cracks(0.6), { domainRadius }).tips[0]);
    expect(relative(wide.KI, narrow.KI)).toBeLessThan(1e-3);
    expect(solveCracks(model, cracks(0.98)).tips[0].doubts.clearance).toMatch(/another material/);
  });

  test("warns when the faces overlap", () => {
    const body = createBody(rectangleMesh({ size: [2, 4], cells: [11, 21], element: "quad4" }));
    const [tip] = solveCracks(stressed(body, [0, -1, 0]), [
      {
        polyline: [
          [0, 2],
          [1, 2],
        ],
      },
    ]).tips;
    expect(tip.KI).toBeLessThan(0);
    expect(tip.doubts.overlap).toMatch(/overlap/);
  });
});
