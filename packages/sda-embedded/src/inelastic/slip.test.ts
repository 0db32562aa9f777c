import { ciarletNeoHooke, linearElastic } from "@fissura/materials";
import { cellCenter, createBody, distance, polygonMesh, selectBox } from "@fissura/mesh";
import { describe, expect, test } from "vitest";
import { rampGradient } from "../kinematics/cell";
import { dot } from "../kinematics/voigt";
import { rankineSurface, slidingSurface } from "../point/surfaces";
import { grid, largest, modelOf, off, pulled, run, shaken } from "./bodies.test-support";
import { inelasticCracks } from "./inelastic-cracks";
import { sidesOf, simplicesOf } from "./plane-cut";
import { Setting } from "./setting";

const BAR = [8, 2, 2];
const law = (stress, slope, surface = slidingSurface) => ({
  onset: { stress },
  fractureEnergy: stress ** 2 / (2 * slope),
  softening: "linear",
  surface,
});
const inclined = { planes: [{ point: [4.03, 1, 1], normal: [1, 1, 0] }] };

describe("Mosler's soft bar", () => {
  const soft = ciarletNeoHooke({ young: 2069, poisson: 0.29 });
  const CURVE = [
    [2.15362, 1890.951],
    [4.84035, 1493.181],
    [7.15919, 1053.088],
    [9.08912, 560.179],
    [10.6066, 0],
  ];
  const loading = { to: CURVE.map(([level]) => level), steps: 3 };
  // A slip of many cells needs the band within one layer.
  const layered = (count) => grid(BAR, [3, count, count], "tet4", shaken(BAR, [0, 0.5 / count, 0.5 / count]));
  const miss = ({ at }) => largest(CURVE.map(([level, force]) => Math.abs(at(level).load - force) / 1891));

  test.each([1, 2, 3])("follows the closed form to failure with %d cells across", (count) => {
    expect(miss(run(pulled(layered(count), "solid", soft), [law(300, 20)], inclined, loading))).toBeLessThan(1e-3);
  });

  /** The end's displacement and force at a slip, from μ (λ₃² − λ₁²) = τ and no stress across the bar. */
  function closedForm(slip) {
    const [mu, lambda, stress] = [2069 / 2.58, (2069 * 0.29) / (1.29 * 0.42), 2 * (300 - 20 * slip)];
    let [low, high] = [0, 1];
    for (let k = 0; k < 50; k++) {
      const square = (low + high) / 2;
      if ((lambda * (square ** 2 * (square + stress / mu) - 1)) / 2 + mu * (square - 1) > 0) high = square;
      else low = square;
    }
    const stretch = Math.sqrt(low + stress / mu);
    return [8 * (stretch - 1) + stretch * slip * Math.SQRT1_2, (4 * stress) / stretch];
  }

  test.each([5, 7, 9])("does so across layers of %d shaken cells until 1 + J·∇φ nears 0, and then warns", (count) => {
    const model = pulled(grid(BAR, [count, 2, 2], "tet4", shaken(BAR, [0.2, 0.2, 0.2])), "solid", soft);
    const against = new Setting(model, [], {}).tables.map(({ cell }) =>
      dot(rampGradient(cell, sidesOf(cell.nodes, inclined.planes[0], 0)), [-Math.SQRT1_2, Math.SQRT1_2, 0]),
    );
    const critical = 1 / largest(against);
    expect(critical).toBeLessThan(15);
    const curve = [0, 0.4, 0.6, 0.8].map((share) => closedForm(share * critical));
    const { at, problem } = run(model, [law(300, 20)], inclined, { to: curve.map(([level]) => level), steps: 2 });
    for (const [level, force] of curve) expect(Math.abs(at(level).load - force)).toBeLessThan(1.891e-3);
    const warnings = (k) => problem.discretisation.warningsOf([at(curve[k][0]).history]).join();
    expect(warnings(2)).toBe("");
    expect(warnings(3)).toMatch(/one layer/);
  });

  test("warns of a cell whose ∇φ lies in the band", () => {
    const model = pulled(grid(BAR, [12, 2, 2], "tet4", shaken(BAR, [0.2, 0.2, 0.2])), "solid", soft);
    expect(inelasticCracks(model, [law(300, 20)], inclined).warningsOf([])[0]).toMatch(/so obliquely/);
  });

  test("finds its band from a weaker cell", () => {
    const body = layered(2);
    const weak = Array.from({ length: body.cellCount }, (_, cell) => cellCenter(body, cell)).findIndex(
      ([x, y]) => Math.abs(x + y - 5) < 0.28,
    );
    const cellMaterial = new Int32Array(body.cellCount).fill(1, weak, weak + 1);
    const fractures = [law(300, 20), { ...law(299.7, 20), orientation: [1, 1, 0] }];
    expect(
      miss(
        run(
          pulled(body, "solid", soft, { materials: [soft, soft], cellMaterial }),
          fractures,
          { tracking: {} },
          loading,
        ),
      ),
    ).toBeLessThan(0.01);
  });

  test("debonds by Rankine's law", () => {
    const { at } = run(
      pulled(layered(2), "solid", soft),
      [law(300, 20, rankineSurface)],
      { planes: [{ point: [4, 1, 1], normal: [1, 0, 0] }] },
      { to: [1.11605, 8.60183, 15], steps: 3 },
    );
    for (const [level, force] of [
      [1.11605, 1053.088],
      [8.60183, 560.179],
      [15, 0],
    ])
      expect(Math.abs(at(level).load - force)).toBeLessThan(1.05);
  });
});

const steel = linearElastic({ young: 20690, poisson: 0.29 });

test.each([
  ["tet4", "solid", BAR, [7, 2, 2]],
  ["quad4", "plane-stress", [8, 2], [9, 3]],
])("the steel bar of %s slips objectively at small strain", (element, kind, size, cells) => {
  const model = pulled(grid(size, cells, element, shaken(size, [0.2, 0.15, 0.15])), kind, steel, {
    thickness: size.length === 2 ? 2 : 1,
  });
  const planes = inclined.planes.map(({ point, normal }) => ({
    point: point.slice(0, size.length),
    normal: normal.slice(0, size.length),
  }));
  const { peak, at, last, steps } = run(
    model,
    [law(45, 200)],
    { planes },
    { to: [0.0347994, 0.0947994, 0.09, 0.0947994, 0.159099], steps: [1, 6, 1, 1, 7] },
  );
  expect(off(peak, 360)).toBeLessThan(0.002);
  expect(Math.abs(last.load)).toBeLessThan(0.002 * 360);
  expect(off(last.external, 28.6378)).toBeLessThan(0.002);
  expect(off(last.crackWork, 28.6378)).toBeLessThan(0.002);
  expect(at(0.09).crackSliding).toBeCloseTo(steps[7].crackSliding, 12);
  expect(largest(steps.slice(3, 8).map(({ iterations }) => iterations))).toBeLessThanOrEqual(6);
});

describe("a quarter of a strip with a hole", () => {
  /** Quadrilaterals between the hole and the outer sides. */
  const mapped = (count) =>
    grid([1, 1], [count, 3 * count], "quad4", ([s, t]) => {
      const outer = t < 2 / 3 ? [10, 18 * (1.5 * t) ** 1.5] : [30 * (1 - t), 18];
      return [Math.cos, Math.sin].map((part, k) => (1 - s) * 5 * part((t * Math.PI) / 2) + s * outer[k]);
    });
  const arc = Array.from({ length: 9 }, (_, k) => [5 * Math.sin((k * Math.PI) / 16), 5 * Math.cos((k * Math.PI) / 16)]);
  const unstructured = createBody(
    polygonMesh({ outline: [[10, 0], [10, 18], [0, 18], ...arc], size: 1.2, element: "quad4" }),
  );
  const strip = (body) =>
    modelOf(
      body,
      "plane-stress",
      steel,
      [
        { on: selectBox(body, [0, 0], [0, 18]), displacement: [0] },
        { on: selectBox(body, [0, 0], [10, 0]), displacement: [undefined, 0] },
        { on: selectBox(body, [0, 18], [10, 18]), displacement: [undefined, 1] },
      ],
      { thickness: 0.1 },
    );

  test("carries the limit load on a straight band that does not soften", () => {
    const { last } = run(
      strip(mapped(8)),
      [law(45, 1e-6)],
      { planes: [{ point: [5, 0.01], normal: [-1, 1] }] },
      { to: [0.12], steps: 12 },
    );
    expect(off(2 * last.load, 90)).toBeLessThan(0.05);
  });

  test("has an unbroken band at about 45°, and the same peak on three meshes", () => {
    const peaks = [mapped(6), mapped(10), unstructured].map((body) => {
      const model = strip(body);
      const { cracks, peak, last } = run(model, [law(45, 200)], { tracking: {} }, { to: [0.09], steps: 45 });
      const { tables } = new Setting(model, [], {});
      const ends = cracks.flatMap((crack) => simplicesOf(model, tables[crack.cell].cell, crack)[0]);
      const loose = ends.filter((end) => ends.filter((other) => distance(end, other) < 1e-9).length === 1);
      expect(loose).toHaveLength(2);
      expect(largest(loose.map(([x]) => x))).toBeCloseTo(10, 9);
      for (const { axes } of cracks)
        expect(Math.abs((Math.acos(Math.abs(axes[0][1])) * 180) / Math.PI - 45)).toBeLessThan(10);
      expect(last.load).toBeLessThan(0.9 * peak);
      return peak;
    });
    expect(largest(peaks) / Math.min(...peaks)).toBeLessThan(1.05);
  }, 60000);
});
