import { describe, expect, it } from "vitest";
import { bundled, forces, last, off, prepare, records } from "./cases.test-support";

const STRIP = bundled("do-2017/tension-static").replace(/^expect:.*/ms, "");

describe("the strip of Do and others (2017)", () => {
  it("has one curve on three meshes, and its bulk stops damaging once it cracks", () => {
    const [first, ...others] = [3, 5, 9].map((columns) => {
      const reach = 100 / columns + 1;
      const all = records(
        STRIP.replace("[9, 4]", `[${columns}, ${columns === 3 ? 2 : 1}]`).replace(
          "[88, 0], [112,",
          `[${100 - reach}, 0], [${100 + reach},`,
        ),
      );
      const peak = all.reduce((best, record) => (record.monitors.force > best.monitors.force ? record : best));
      expect(off(peak.loadFactor, 0.0778)).toBeLessThan(0.005);
      // Since the peak, only the crack has dissipated: ft w / 2 on a straight softening line.
      const opening = (2.35 - last(all).monitors.force / 100) / 25.5;
      expect(off(last(all).energy.dissipated - peak.energy.dissipated, (100 * 2.35 * opening) / 2)).toBeLessThan(0.01);
      return all.map((record) => record.monitors.force);
    });
    for (const other of others)
      for (const [k, force] of other.entries()) expect(off(force + 1, first[k] + 1)).toBeLessThan(0.005);
  });

  const timed = (time: number) =>
    STRIP.replace("[9, 4]", "[9, 1]")
      .replaceAll("poisson: 0.18", "poisson: 0.18\n    density: 2.6e-9")
      .replace(/^loading.*/m, `loading: { to: [0.085], times: [${time}], steps: 340 }`);

  it("balances work with kinetic, stored and dissipated energy, and nears the static curve as it slows", () => {
    const [fast, slow] = [1e-3, 10].map((time) => last(records(timed(time))));
    for (const { energy } of [fast, slow])
      expect(off(energy.stored + energy.dissipated + (energy.kinetic ?? 0), energy.external)).toBeLessThan(0.01);
    expect(fast.energy.kinetic).toBeGreaterThan(100 * (slow.energy.kinetic ?? 0));
    const still = last(forces(timed(1).replace("steps: 340", "steps: 340, mass: none")));
    expect(off(slow.monitors.force, still)).toBeLessThan(0.01);
    expect(off(fast.monitors.force, still)).toBeGreaterThan(0.1);
  });

  it("goes on from a saved step to the same bits", () => {
    const { analysis } = prepare(timed(1e-2).replace("steps: 340", "steps: 30"));
    const whole = Array.from(analysis.steps(), (step) => ({
      record: step.record,
      saved: structuredClone(step.save?.()),
    }));
    expect(Array.from(analysis.steps(whole[20].saved), (step) => step.record)).toEqual(
      whole.slice(21).map(({ record }) => record),
    );
  });
});

const bar = (material: string, loading: string, rest = "cracks: [{ start: [0, 0.5] }]") => `
fissura: 1
analysis: embedded-crack
model: plane-stress
mesh: { rectangle: { size: [1, 1], cells: [1, 1], element: quad4 } }
materials: [{ young: 100, poisson: 0, tensileStrength: 1, fractureEnergy: 0.1, softening: linear, ${material} }]
supports: [{ on: bottom, x: 0, y: 0 }, { on: top, x: 0, y: 1 }]
loading: ${loading}
monitors: { force: { reaction: top, component: y } }
${rest}`;

describe("further laws of a crack", () => {
  it("add viscosity times the rate of the jump", () => {
    // With t = 1 − 5 w + η ẇ and u = w + t / 100, the steady rate of the jump is that of u over 0.95.
    const force = last(forces(bar("viscosity: 2", "{ to: [0.1], times: [1], steps: 100, mass: none }")));
    expect(force).toBeCloseTo((1 - 0.5 + (2 * 0.1) / 0.95) / 0.95, 5);
  });

  it("soften a damaging interface along its curve, and unload it to the origin", () => {
    const material = "interfaceDamage: { normalStiffness: 1e6, shearStiffness: 1e5 }";
    const [, top, back] = forces(bar(material, "{ to: [0.1, 0.05], steps: 1 }"));
    expect(top).toBeCloseTo(0.5 / 0.95, 3);
    expect(back).toBeCloseTo(top / 2, 8);
  });

  it.each(["norm", "kinematic"])("soften by %s yielding", (surface) => {
    const text = bar(`yieldSurface: ${surface}`, "{ to: [0.1, 0.085], steps: [10, 15] }", "formulation: fixed");
    const all = forces(text);
    expect(all[10]).toBeCloseTo(0.5 / 0.95, 6);
    // A surface that has only moved is still elastic after a fall of 1.5 ft. One that has shrunk has yielded back.
    if (surface === "kinematic") expect(last(all)).toBeCloseTo(0.5 / 0.95 - 1.5, 6);
    else expect(last(all)).toBeCloseTo(-(0.5 / 0.95 - (0.05 * (1.5 - 1 / 0.95)) / 0.95), 6);
  });

  it("begin to slide under a pull of twice the strength", () => {
    const all = records(bar("yieldSurface: sliding", "{ to: [0.0199, 0.0201], steps: 1 }", "formulation: fixed"));
    expect(all.map(({ energy }) => energy.dissipated > 0)).toEqual([false, false, true]);
  });

  it.each([
    [bar("viscosity: 2", "{ to: [0.1] }"), /without time/],
    [bar("", "{ to: [0.1], times: [1] }"), /no "density"/],
    [bar("shearRatio: 0.3, friction: 0.2", "{ to: [0.1] }"), /does not go with/],
    [
      bar("bulkDamage: { elasticLimit: 1, hardeningModulus: 5 }", "{ to: [0.1] }", "formulation: fixed"),
      /does not apply/,
    ],
  ])("are refused where they cannot act: %#", (text, cause) => {
    expect(() => prepare(text)).toThrow(cause);
  });
});
