import { readFileSync } from "node:fs";
import { triaxialStrains } from "@fissura/poromechanics";
import { prepareCase, Run, readCase } from "@fissura/workflow";
import { expect, test } from "vitest";
import { damageToFracture } from "./index";

const prepare = (keys, files) =>
  prepareCase(
    readCase(JSON.stringify({ fissura: 1, analysis: "damage-to-fracture", ...keys }), { fileName: "case.json" }),
    damageToFracture,
    { readFile: (name) => Buffer.from(files[name]) },
  );

function solve(keys, files) {
  const run = new Run(prepare(keys, files));
  for (const _ of run.steps());
  const summary = run.finish();
  expect(summary.status, summary.reason).toBe("completed");
  return { ...summary, last: summary.steps.at(-1) };
}

function bundled(name) {
  const { expect: _, ...keys } = readCase(readFileSync(new URL(`../cases/${name}.yaml`, import.meta.url)), {
    fileName: name,
  }).data;
  return keys;
}
const errorOf = (value, reference) => Math.abs(value / reference - 1);
const column = bundled("terzaghi-1943/consolidation");

test.each([
  ["quad4", 40],
  ["tri6", 8],
])("a column of %s consolidates as Terzaghi's series does", (element, rows) => {
  const { last, steps } = solve({ ...column, mesh: { rectangle: { size: [0.1, 1], cells: [1, rows], element } } });
  expect(errorOf(steps[1].monitors.basePressure, 434780)).toBeLessThan(0.001);
  expect(errorOf(last.monitors.basePressure, 335790)).toBeLessThan(0.01);
  expect(errorOf(last.monitors.settlement, -6.8959e-5)).toBeLessThan(0.01);
  expect(errorOf(last.energy.stored + last.energy.dissipated, last.energy.external)).toBeLessThan(1e-6);
});

test.each([
  [1, 1],
  [0.5, 2],
])("with θ = %s the error falls as the step to the power %s", (theta, order) => {
  const smooth = { ...column, fluid: { ...column.fluid, theta }, loads: [{ on: "top", pressure: "1e6 * t^3" }] };
  const [a, b, c] = [8, 16, 32].map(
    (steps) => solve({ ...smooth, loading: { to: [1], times: [60], steps } }).last.monitors.basePressure,
  );
  expect(Math.log2((a - b) / (b - c))).toBeCloseTo(order, 0.7);
});

test("a step far too short for the cells does not make the pressure overshoot", () => {
  const gauges = Object.fromEntries([0.975, 0.95, 0.925, 0.9].map((y) => [`at ${y}`, [0, y]]));
  const { monitors } = solve({
    ...column,
    fluid: { ...column.fluid, gauges },
    loading: { to: [1], times: [1e-6], steps: 1 },
  }).last;
  for (const name of Object.keys(gauges)) expect(errorOf(monitors[name], 434780)).toBeLessThan(1e-3);
});

const strip = {
  model: "plane-strain",
  mesh: { rectangle: { size: [1, 1], cells: [10, 1], element: "quad4" } },
  materials: [{ young: 1e14, poisson: 0, permeability: 1, biot: 0 }],
  supports: [
    {
      on: {
        box: [
          [0, 0],
          [1, 1],
        ],
      },
      x: 0,
      y: 0,
    },
  ],
  loading: { to: [0], times: [1], steps: 1, tolerance: 1e-12 },
};

test.each([
  [0.37, true, 0.2331],
  [0.4, true, 0.24],
  [0.37, false, 0.2121],
])("a fed fracture at %s gives the kink in the pressure, if it is enriched: %s", (x, cracked, pressure) => {
  const gauss = [0.5 - 0.5 * Math.sqrt(0.6), 0.5, 0.5 + 0.5 * Math.sqrt(0.6)];
  const fluid = {
    viscosity: 1,
    pressures: ["left", "right"].map((on) => ({ on, pressure: 0 })),
    injections: gauss.map((y, k) => ({ at: [x, y], rate: (k === 1 ? 8 : 5) / 18 })),
  };
  const { monitors } = solve({
    ...strip,
    fluid,
    cracks: cracked
      ? [
          {
            polyline: [
              [x, 0],
              [x, 1],
            ],
          },
        ]
      : [],
  }).last;
  expect(monitors.injectionPressure).toBeCloseTo(pressure, 8);
  expect(monitors.drainedVolume).toBeCloseTo(1, 8);
});

test("a fracture conducts by the cubic law, and gravity drives the fluid as a gradient does", () => {
  const fluid = {
    viscosity: 2,
    leastOpening: 0.1,
    weight: [3, 0],
    pressures: [{ on: "left", pressure: 0 }],
    inflows: [{ on: "right", flux: 0 }],
    gauges: { far: [1, 0.4] },
  };
  const cracks = [
    {
      polyline: [
        [0, 0.4],
        [1, 0.4],
      ],
    },
  ];
  expect(solve({ ...strip, fluid, cracks }).last.monitors.far).toBeCloseTo(3, 6);
  const materials = [{ ...strip.materials[0], permeability: 1e-10 }];
  const fed = solve({ ...strip, materials, cracks, fluid: { ...fluid, injections: [{ at: [1, 0.4], rate: 1e-3 }] } });
  expect(errorOf(fed.last.monitors.far, 3 + (1e-3 * 12 * 2) / 0.1 ** 3)).toBeLessThan(1e-4);
});

const filled = bundled("sneddon-1946/filled-crack");
const coarse = {
  polygon: {
    ...filled.mesh.polygon,
    refine: [
      {
        box: [
          [0, -0.1],
          [1.2, 0.1],
        ],
        size: 0.25,
      },
      { circle: { center: [1, 0], radius: 0.015 }, size: 0.015 },
    ],
    size: 10,
  },
};

test("a filled crack opens as Sneddon's does, once its pressure passes the in-situ stress", () => {
  const fluid = { viscosity: 1e-6, injections: [{ at: [0, 0], rate: 9.8175e-5 }] };
  const { monitors } = solve({
    ...filled,
    mesh: coarse,
    fluid,
    inSitu: { stress: [-9e6, -3e6, 0], pressure: 1e6 },
    loading: { to: [0], times: [1], steps: 1 },
  }).last;
  expect(errorOf(monitors.injectionPressure - 3e6, 1e6)).toBeLessThan(0.04);
  expect(errorOf(monitors.largestOpening, 1.25e-4)).toBeLessThan(0.04);
});

test("a fracture that grows and leaks keeps all of its fluid, and goes on from a saved step with the same numbers", () => {
  const injection = bundled("arson-2021/injection");
  const keys = {
    ...injection,
    mesh: {
      polygon: {
        outline: [
          [0, -0.4],
          [0.5, -0.4],
          [0.5, 0.4],
          [0, 0.4],
        ],
        size: 0.15,
        refine: [
          {
            box: [
              [0, -0.02],
              [0.25, 0.02],
            ],
            size: 0.03,
          },
        ],
      },
    },
    materials: [{ ...injection.materials[0], fractureEnergy: 200, permeability: 1e-13 }],
    supports: [
      { on: "left", x: 0 },
      { on: { point: [0.5, -0.4] }, y: 0 },
    ],
    fluid: { ...injection.fluid, pressures: [{ on: "top", pressure: 2e6 }], injections: [{ at: [0, 0], rate: 4e-3 }] },
    loading: { to: [0], times: [0.12], steps: 3 },
  };
  const { analysis } = prepare(keys);
  const follow = (saved) =>
    Array.from(analysis.steps(saved), (step) => ({ record: step.record, saved: structuredClone(step.save()) }));
  const steps = follow();
  const { crackLength, injectedVolume, storedVolume, drainedVolume } = steps[3].record.monitors;
  expect(crackLength).toBeGreaterThan(0.12);
  expect(drainedVolume).toBeGreaterThan(0.02 * injectedVolume);
  expect(errorOf(storedVolume + drainedVolume, injectedVolume)).toBeLessThan(0.005);
  expect(follow(steps[2].saved)[0].record).toEqual(steps[3].record);
});

test("damage hands a crack the energy that it has not taken, and the crack keeps behind it on the line of symmetry", () => {
  const wedge = bundled("arson-2021/wedge");
  const keys = {
    ...wedge,
    mesh: { rectangle: { size: [100, 100], cells: [25, 24], element: "quad4" } },
    loading: { to: [0.2], steps: 16 },
    deductDamage: true,
  };
  const materials = [
    { ...wedge.materials[0], damage: { ...wedge.materials[0].damage, length: 8 }, fractureEnergy: 0.2 },
  ];
  const { last, cracks, results } = solve({ ...keys, materials });
  const grown = last.monitors.crackLength - 50;
  expect(grown).toBeGreaterThan(20);
  for (const [x] of cracks[0].polyline) expect(Math.abs(x - 50)).toBeLessThan(100 / 25);
  expect(errorOf(0.2 - results.cohesiveEnergy, last.monitors.damageEnergy / grown)).toBeLessThan(0.5);
  expect(errorOf(last.energy.stored + last.energy.dissipated, last.energy.external)).toBeLessThan(0.05);
});

const bar = bundled("arson-2021/cohesive-elements");

test.each([
  ["plane-strain", "quad4", 10],
  ["plane-stress", "tri3", 10],
  ["solid", "tet4", 100],
])("cohesive elements in %s on %s take the fracture energy", (model, element, area) => {
  const solid = model === "solid";
  const plane = {
    mesh: { rectangle: { size: [20, 10], cells: [2, 1], element } },
    cohesiveElements: {
      on: {
        box: [
          [10, 0],
          [10, 10],
        ],
      },
      thickness: 1,
    },
    supports: [
      { on: "left", x: 0, y: 0 },
      { on: "right", x: 1, y: 0 },
    ],
    monitors: {},
  };
  const { last } = solve({
    ...bar,
    model,
    ...(solid ? { mesh: { box: { size: [10, 10, 20], cells: [1, 1, 2], element } } } : plane),
  });
  expect(errorOf(last.energy.external, 3 * area)).toBeLessThan(0.01);
  expect(last.monitors.crackArea).toBeCloseTo(area, 9);
});

const { critical: _, ...granite } = bar.materials[0].dsid;

test("cells of a dsid material damage under confinement as the criterion says", () => {
  const keys = {
    model: "solid",
    mesh: { box: { size: [1, 1, 1], cells: [1, 1, 1], element: "hex8" } },
    materials: [{ young: 68000, poisson: 0.21, dsid: granite }],
    supports: [
      { on: "left", x: 0 },
      { on: "bottom", y: 0 },
      { on: "back", z: 0 },
    ],
    loads: [
      { on: "right", pressure: 10 },
      { on: "top", pressure: 10 },
      { on: "front", pressure: 200 },
    ],
    loading: { to: [1], steps: 4 },
  };
  expect(errorOf(solve(keys).last.monitors.damage, 0.18373)).toBeLessThan(0.005);
});

test("calibration recovers the parameters and the softening energy from noisy curves at two confinements", () => {
  const files = Object.fromEntries(
    [
      [10, 190],
      [30, 215],
    ].map(([confinement, peak]) => {
      const deviator = Array.from({ length: 50 }, (_, k) => peak * (k < 40 ? (k + 1) / 40 : 1 - (k - 39) / 14));
      const { axial, lateral } = triaxialStrains(
        { young: 68000, poisson: 0.21, ...granite },
        { confinement, deviator },
      );
      const rows = deviator.map((stress, k) => [
        (axial[k] + (k >= 40 ? (2 * 60 * (1 - stress / peak)) / (peak * 100) : 0)) * (1 + 0.003 * Math.sin(k * k)),
        stress,
        lateral[k],
      ]);
      return [`${confinement}.csv`, `axial,deviator,lateral\n${rows.join("\n")}`];
    }),
  );
  const ranges = {
    young: [2e4, 2e5],
    poisson: [0.05, 0.4],
    a2: [1e-5, 2e-4],
    threshold: [0.02, 0.5],
    friction: [0.05, 0.5],
  };
  const tests = [10, 30].map((confinement) => ({
    file: `${confinement}.csv`,
    columns: [1, 2, 3],
    confinement,
    length: 100,
  }));
  const materials = [{ young: 4e4, poisson: 0.3, dsid: { ...granite, a2: 1e-4, threshold: 0.3 } }];
  const { results } = solve({ materials, calibration: { tests, ranges } }, files);
  for (const [name, value] of Object.entries({ young: 68000, a2: 3.94e-5, threshold: 0.11, softeningEnergy: 60 }))
    expect(errorOf(results[name], value), name).toBeLessThan(0.05);
});

test.each([
  [{ ...column, loading: { to: [1] } }, /needs time/],
  [{ ...column, model: "plane-stress" }, /plane strain/],
  [{ ...column, materials: [{ young: 1, poisson: 0 }] }, /permeability/],
  [{ ...column, fluid: { viscosity: 1, injections: [{ at: [5, 5], rate: 1 }] } }, /outside the body/],
  [{ ...bar, cracks: [{ start: [0, 0] }] }, /does not go with/],
  [{ ...bar, cohesiveElements: { on: "back", thickness: 1 } }, /No side between/],
  [
    {
      ...bundled("arson-2021/wedge"),
      mesh: { rectangle: { size: [100, 100], cells: [10, 10] } },
      supports: [],
      monitors: {},
    },
    /No cell is small enough/,
  ],
])("bad case %# is refused", (keys, message) => {
  expect(() => prepare(keys)).toThrow(message);
});
