// Small plates whose crack crosses the borders of 2, 4 and 8 subdomains. Each replaces the keys of a bundled case.
const outline = [
  [0, 0],
  [3, 0],
  [3, 2],
  [0, 2],
];
const bandTo = (end: number, halfWidth: number): object[] => [
  {
    polyline: [
      [0, 0.8],
      [end, 0.8 + 0.15 * end],
    ],
    halfWidth,
  },
];
const elastic = { young: 1000, poisson: 0.2 };
const hardening = [
  [0, 30],
  [1, 330],
];
const plate = {
  mesh: { polygon: { outline, size: 0.17 } },
  materials: [elastic],
  supports: [
    { on: "bottom", x: 0, y: 0 },
    { on: "top", y: 1 },
  ],
  monitors: { force: { reaction: "top", component: "y" } },
};
const tls = { length: 0.4, criticalEnergy: 1, advance: 0.5, seeds: bandTo(1.6, 0.33) };
const viscous = { viscosity: 1, rate: 0.02 };
const ductile = {
  ...plate,
  materials: [{ ...elastic, tensileStrength: 60, plasticity: { tension: hardening } }],
  loading: { to: [0.05], steps: 10, tolerance: 1e-10 },
};

export const PLATES = {
  elastic: {
    ...plate,
    tls: { ...tls, advance: 0.15, seeds: bandTo(1.3, 0.5) },
    loading: { steps: 50, tolerance: 1e-10 },
  },
  plastic: { ...ductile, tls: { ...tls, viscous } },
  cohesive: { ...plate, tls: { ...tls, skeleton: {} }, loading: { steps: 12, tolerance: 1e-10 } },
  "plastic and cohesive": { ...ductile, tls: { ...tls, viscous, skeleton: {} } },
} as const;
