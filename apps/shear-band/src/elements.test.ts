import { describe, expect, it } from "vitest";
import { lastNodes, off, solve } from "./cases.test-support";

const HEAD = "fissura: 1\nanalysis: shear-band\nmodel: plane-strain";
const square = (element = "tri3") =>
  `{ polygon: { outline: [[0, 0], [1, 0], [1, 1], [0, 1]], size: 0.23, element: ${element} } }`;

describe("incompressible soil at rest", () => {
  const errors = (bulkModulus: number, rest: string) => {
    const nodes = lastNodes(`${HEAD}
mesh: ${square()}
materials: [{ shearModulus: 1e6, bulkModulus: ${bulkModulus} }]
supports: [{ on: bottom, x: 0, y: 0 }, { on: left, x: 0, y: 0 }, { on: right, x: 0, y: 0 }]
loads: [{ bodyForce: [0, "-2e4 + 0 * t"] }]
${rest}`);
    return Math.max(...nodes.flatMap(({ y, u, v, p }) => [Math.hypot(u, v) / 0.02, Math.abs(p / 2e4 - (1 - y))]));
  };

  it("has no displacement and a linear pressure", () => {
    expect(errors(1e17, "projection: coupled\nloading: { to: [1], steps: 1 }")).toBeLessThan(1e-8);
  });

  it("does not without the projection, which a first step lacks and later steps converge on", () => {
    const [one, some, many] = [1, 15, 60].map((steps) => errors(1e12, `loading: { to: [1], steps: ${steps} }`));
    expect(one).toBeGreaterThan(1e-3);
    expect(some).toBeLessThan(one / 10);
    expect(many).toBeLessThan(some / 3);
  });
});

describe("Lamé's thick cylinder", () => {
  const POISSON = 0.4999;
  const exact = (r: number) => ((1e-3 * (1 + POISSON)) / 3) * ((1 - 2 * POISSON) * r + 4 / r);
  const cylinder = (size: number, element: string, rest = "") => {
    const arc = (r: number) => {
      const count = Math.ceil((r * Math.PI) / 2 / size);
      const at = (k: number) => Number((r * Math.sin((k * Math.PI) / 2 / count)).toFixed(14));
      return Array.from({ length: count + 1 }, (_, k) => [at(count - k), at(k)]);
    };
    const nodes = lastNodes(`${HEAD}
mesh: { polygon: { outline: ${JSON.stringify([...arc(2), ...arc(1).reverse()])}, size: ${size}, element: ${element} } }
materials: [{ young: 1e7, poisson: ${POISSON} }]
supports: [{ on: bottom, y: 0 }, { on: left, x: 0 }]
loads: [{ on: { box: [[0, 0], [1, 1]] }, pressure: 1e4 }]
loading: { to: [1], steps: ${rest ? 1 : 4} }
${rest}`).map((node) => ({ ...node, r: Math.hypot(node.x, node.y) }));
    const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;
    const squares = nodes.map(({ x, y, u, v, r }) => (u - (exact(r) * x) / r) ** 2 + (v - (exact(r) * y) / r) ** 2);
    return {
      inner: mean(nodes.filter(({ r }) => r < 1 + 1e-9).map(({ u, v }) => Math.hypot(u, v))),
      error: Math.sqrt(mean(squares)),
      pressure: mean(nodes.map(({ p }) => p)),
      scatter: Math.sqrt(mean(nodes.map(({ p }) => (p / -3333.1 - 1) ** 2))),
    };
  };

  it.each([
    ["tri3", ""],
    ["quad4", "formulation: bbarsd-n"],
  ])("is met at second order by %s with '%s'", (element, rest) => {
    const [coarse, fine] = [0.2, 0.05].map((size) => cylinder(size, element, rest));
    expect(off(fine.inner, 1.99997e-3)).toBeLessThan(0.01);
    expect(Math.log(coarse.error / fine.error) / Math.log(4)).toBeGreaterThan(1.7);
    if (element !== "tri3") return;
    expect(off(fine.pressure, -3333.1)).toBeLessThan(0.02);
    expect(fine.scatter).toBeLessThan(0.05);
  });

  it("has a checkerboard of pressure without stabilisation, and in plain triangles", () => {
    for (const rest of ["stabilisation: 1e-9", "formulation: stdsd-n"])
      expect(cylinder(0.1, "tri3", rest).scatter).toBeGreaterThan(0.2);
  });
});

describe("plane-strain tension", () => {
  const pulled = (poisson: number, to: number, steps = 1) =>
    solve(`${HEAD}
mesh: ${square("quad4")}
materials: [{ young: 1e7, poisson: ${poisson}, yieldStress: 1e5, softeningModulus: -2e5, fractureEnergy: 8000 }]
supports: [{ on: bottom, y: 0 }, { on: { point: [0, 0] }, x: 0 }, { on: top, y: 1 }]
bands: [{ start: [0, 0.1], direction: [1, 1] }]
tracking: { lines: first-yield }
loading: { to: [${to}], steps: ${steps} }
monitors: { force: { reaction: top, component: y } }`);
  const firstYield = (poisson: number) => (0.01 * (1 - poisson ** 2)) / Math.sqrt(1 - poisson + poisson ** 2);

  it("bifurcates at first yield when ν is 0.45", () => {
    const { peak, summary } = pulled(0.45, firstYield(0.45) * (1 + 1e-6));
    expect(off(peak, 115278)).toBeLessThan(1e-5);
    expect(off(summary.results?.bandAngle ?? 0, 44.9045)).toBeLessThan(1e-5);
  });

  it("has to flow first when ν is 0.3", () => {
    expect(pulled(0.3, 1.05 * firstYield(0.3)).summary.results?.bandLength).toBe(0);
    expect(pulled(0.3, 2 * firstYield(0.3), 10).summary.results?.bandLength).toBeGreaterThan(1);
  });
});

describe("a rigid footing", () => {
  const pressed = (smooth: boolean) =>
    lastNodes(`${HEAD}
mesh: ${square()}
materials: [{ young: 1e7, poisson: 0.45 }]
footings: [{ on: top, smooth: ${smooth} }]
supports: [{ on: bottom, x: 0, y: 0 }, { on: { point: [0, 1] }, y: -0.01 }]
loading: { to: [1], steps: 1 }`)
      .filter(({ y }) => y === 1)
      .sort((a, b) => a.x - b.x);

  it.each([true, false])("stays straight as it turns, and stretches only if smooth (%s)", (smooth) => {
    const top = pressed(smooth);
    const [first, last] = [top[0], top[top.length - 1]];
    expect(last.v - first.v).toBeGreaterThan(0.005);
    for (const { x, v } of top) expect(Math.abs(v - first.v - x * (last.v - first.v))).toBeLessThan(1e-6);
    expect(Math.abs(last.u - first.u) > 1e-6).toBe(smooth);
  });
});
