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
const worstImbalance = (steps) =>
  Math.max(...steps.slice(1).map(({ energy }) => errorOf(energy.stored + energy.dissipated, energy.external)));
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

test.each([0, 90])("microcracks conduct along themselves by k1 ω³, with the material's axes at %s°", (angle) => {
  const damage = { onsetStrain: 1e-4, softeningStrain: 1e-3, length: 1, angle };
  const { monitors } = solve({
    ...strip,
    materials: [{ ...strip.materials[0], damage, damagePermeability: 40 }],
    supports: [
      { on: "bottom", x: 0, y: 0 },
      { on: "top", x: 0, y: 1 },
    ],
    fluid: {
      viscosity: 1,
      pressures: [{ on: "left", pressure: 0 }],
      inflows: [{ on: "right", flux: 1 }],
      gauges: { far: [1, 0.5] },
    },
    loading: { to: [6e-4, 6e-4], times: [1, 2], steps: 1, tolerance: 1e-12 },
  }).last;
  expect(monitors.far).toBeCloseTo(1 / (1 + 40 * (1 - Math.exp(-0.5)) ** 3), 6);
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

test("a fracture that grows and leaks keeps all of its fluid and energy, and goes on from a saved step with the same numbers", () => {
  const injection = bundled("arson-2021/injection");
  const keys = {
    ...injection,
    mesh: { rectangle: { origin: [0, -0.105], size: [0.27, 0.21], cells: [9, 7], element: "quad4" } },
    materials: [{ ...injection.materials[0], permeability: 1e-13 }],
    supports: [
      { on: "left", x: 0 },
      { on: "right", x: 0, y: 0 },
    ],
    fluid: { ...injection.fluid, pressures: [{ on: "top", pressure: 2e6 }], injections: [{ at: [0, 0], rate: 4e-3 }] },
    loading: { to: [0], times: [0.024], steps: 3 },
  };
  const { analysis } = prepare(keys);
  const follow = (saved) =>
    Array.from(analysis.steps(saved), (step) => ({ record: step.record, saved: structuredClone(step.save()) }));
  const steps = follow();
  const { crackLength, injectedVolume, storedVolume, drainedVolume } = steps[3].record.monitors;
  expect(crackLength).toBeGreaterThan(0.12);
  expect(drainedVolume).toBeGreaterThan(0.02 * injectedVolume);
  expect(errorOf(storedVolume + drainedVolume, injectedVolume)).toBeLessThan(0.005);
  expect(worstImbalance(steps.map(({ record }) => record))).toBeLessThan(0.01);
  expect(follow(steps[2].saved)[0].record).toEqual(steps[3].record);
});

const wedge = bundled("arson-2021/wedge");
const smallWedge = (to, steps, { fractureEnergy = 0.3, ...keys } = {}) =>
  solve({
    ...wedge,
    mesh: { rectangle: { size: [100, 100], cells: [11, 10], element: "quad4" } },
    materials: [{ ...wedge.materials[0], damage: { ...wedge.materials[0].damage, length: 16 }, fractureEnergy }],
    cracks: [
      {
        polyline: [
          [50, 100],
          [50, 80],
        ],
      },
    ],
    monitors: {},
    loading: { to: [to], steps },
    deductDamage: true,
    ...keys,
  });
let splitOnce = null;
function split() {
  splitOnce ??= smallWedge(0.2, 20);
  return splitOnce;
}

test("a crack gets the energy that damage and its tip have not taken, and keeps to the line of symmetry", () => {
  const { last, steps, cracks, results, warnings } = split();
  const { crackLength, damageEnergy, tipEnergy } = last.monitors;
  const grown = crackLength - 20;
  expect(grown).toBeGreaterThan(30);
  for (const [x] of cracks[0].polyline) expect(Math.abs(x - 50)).toBeLessThan(100 / 25);
  for (const taken of [damageEnergy, tipEnergy]) expect(taken / grown).toBeGreaterThan(0.02 * 0.3);
  expect(errorOf(results.cohesiveEnergy + (damageEnergy + tipEnergy) / grown, 0.3)).toBeLessThan(0.03);
  expect(worstImbalance(steps)).toBeLessThan(0.01);
  expect(warnings).toEqual([]);
});

test("one long step is divided, so that the damage and its energy are those of short steps", () => {
  const { last } = smallWedge(0.2, 1);
  expect(errorOf(last.monitors.damageEnergy, split().last.monitors.damageEnergy)).toBeLessThan(0.25);
});

test("a brittle rock is warned of the toughness that its tip adds, and of a crack that outruns its damage", () => {
  const { warnings } = smallWedge(4, 1, { fractureEnergy: 0.1, deductDamage: false });
  expect(warnings.join()).toMatch(/at least [\d.]+ times too long/);
  expect(warnings.join()).toMatch(/tougher than/);
});

test("calibration finds the damage and the cohesive law of a bar that was broken on a mesh", () => {
  const damage = { onsetStrain: 1e-4, softeningStrain: 1e-3, length: 20, critical: 0.2 };
  const { steps } = solve({
    model: "plane-stress",
    mesh: { rectangle: { size: [30, 10], cells: [3, 1], element: "quad4" } },
    materials: [{ young: 30000, poisson: 0, damage, fractureEnergy: 0.1, shape: 2.5 }],
    deductDamage: false,
    cracks: [
      {
        path: [
          [15, 0],
          [15, 10],
        ],
      },
    ],
    supports: [
      { on: "left", x: 0, y: 0 },
      { on: "right", x: 1, y: 0 },
    ],
    loading: { to: [0.0097, 0.03], steps: [12, 15] },
    monitors: { force: { reaction: "right", component: "x" } },
  });
  const rows = steps.map(({ loadFactor, monitors }) => [-loadFactor / 30, -monitors.force / 10]);
  const { results } = solve(
    {
      materials: [{ young: 2e4, poisson: 0, damage: { onsetStrain: 5e-5, softeningStrain: 3e-3, length: 20 } }],
      calibration: {
        tests: [{ file: "bar.csv", confinement: 0, length: 30 }],
        ranges: { young: [1e4, 1e5], onsetStrain: [2e-5, 5e-4], softeningStrain: [2e-4, 1e-2], shape: [1.5, 8] },
      },
    },
    { "bar.csv": rows.join("\n") },
  );
  const known = { young: 30000, onsetStrain: 1e-4, softeningStrain: 1e-3, criticalDamage: 0.2, softeningEnergy: 0.1 };
  for (const [name, value] of Object.entries(known)) expect(errorOf(results[name], value), name).toBeLessThan(0.01);
  // On a mesh the law rises to its peak on a stiff spring, which rounds it a little.
  expect(errorOf(results.shape, 2.5)).toBeLessThan(0.05);
});

const extension = bundled("arson-2021/calibration-in-extension");
const curvesOf = (...names) =>
  Object.fromEntries(
    names.map((name) => [name, readFileSync(new URL(`../cases/arson-2021/${name}`, import.meta.url))]),
  );

test("calibration of non-local damage allows for the confinement, and refuses a test in compression", () => {
  const withTest = (file, confinement) => ({
    ...extension,
    calibration: { ...extension.calibration, tests: [{ file, columns: [1, 2, 3], confinement, length: 50 }] },
  });
  const files = curvesOf("extension-2.csv", "synthetic-10.csv");
  const { results } = solve(withTest("extension-2.csv", 2), files);
  for (const [name, value] of Object.entries({ poisson: 0.2, onsetStrain: 1e-4, softeningEnergy: 0.1 }))
    expect(errorOf(results[name], value), name).toBeLessThan(0.05);
  expect(() => solve(withTest("synthetic-10.csv", 10), files)).toThrow(/not a test in extension/);
  expect(() => solve(withTest("extension-2.csv", 20), files)).toThrow(/still compressed/);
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
  [{ ...extension, calibration: { ...extension.calibration, ranges: { a2: [1, 2] } } }, /no parameter of "damage"/],
  [{ ...bar, cracks: [{ start: [0, 0] }] }, /does not go with/],
  [{ ...bar, cohesiveElements: { on: "back", thickness: 1 } }, /No side between/],
  [
    {
      ...wedge,
      mesh: { rectangle: { size: [100, 100], cells: [10, 10] } },
      supports: [],
      monitors: {},
    },
    /No cell is small enough/,
  ],
])("bad case %# is refused", (keys, message) => {
  expect(() => prepare(keys)).toThrow(message);
});
