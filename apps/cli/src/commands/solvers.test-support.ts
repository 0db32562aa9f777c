import { expect } from "vitest";

export const held = [{ on: "bottom", x: 0, y: 0 }];
export const monitors = { force: { reaction: "bottom", component: "y" } };
export const CASES = {
  crack: {
    analysis: "crack-growth",
    model: "plane-strain",
    mesh: { rectangle: { size: [7, 16], cells: [39, 89] } },
    materials: [{ young: 3e7, poisson: 0.25 }],
    supports: held,
    loads: [{ on: "top", traction: [0.2, 1] }],
    cracks: [
      {
        polyline: [
          [0, 8],
          [3.5, 8],
        ],
      },
    ],
    growth: { steps: 1, increment: 0.3 },
    monitors,
  },
  plastic: {
    analysis: "inelastic-solid",
    model: "solid",
    mesh: { box: { size: [1, 2, 1], cells: [3, 6, 3], element: "hex8" } },
    materials: [
      { young: 200000, poisson: 0.3, plasticity: { yieldStress: 250, isotropic: { law: "linear", modulus: 1000 } } },
    ],
    supports: [
      { on: "bottom", x: 0, y: 0, z: 0 },
      { on: "top", y: 0.02 },
    ],
    loading: { to: [1], steps: 3, tolerance: 1e-9 },
    monitors,
  },
};
export function curveOf({ stdout, stderr }) {
  expect(stdout, stderr).toContain('"completed"');
  return JSON.parse(stdout).steps.flatMap((step) => [
    step.loadFactor,
    step.monitors.force,
    step.energy.stored,
    step.fronts[0]?.points[0].KI ?? 0,
  ]);
}

export function expectSame(curve, reference) {
  expect(curve).toHaveLength(reference.length);
  for (const [k, value] of curve.entries())
    expect(Math.abs(value - reference[k])).toBeLessThanOrEqual(1e-6 * Math.abs(reference[k]));
}

export const filesOf = (cases) =>
  Object.fromEntries(
    Object.entries(cases).map(([name, keys]) => [`${name}.json`, JSON.stringify({ fissura: 1, ...keys })]),
  );
