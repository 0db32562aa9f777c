import { Outline } from "@fissura/fe-core";
import {
  crackLaw,
  createInterfaceResponse,
  hardeningDamage,
  type InterfaceLaw,
  interfaceDamage,
  plasticCrackLaw,
  softeningCurve,
} from "@fissura/materials";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { evaluate, expectNear, oneCell, tangentError } from "../cells.test-support";
import { dot, dyad, plus, stiffnessOf, stressMatrix, times, weighted } from "../kinematics/voigt";
import { bulkLaw } from "./bulk-law";
import { CondensedTerm } from "./condensed-term";
import { CrackedCell } from "./cracked-cell";
import { cutCells } from "./cut-cells";
import { type CondensedFormulation, crackOperators, type JumpMode } from "./operators";
import { SteppedCell } from "./stepped-cell";

const ALL: JumpMode[] = ["opening", "sliding", "rotation", "stretch"];
const points = (text: string) => text.split(";").map((point) => point.trim().split(" ").map(Number));

function cracked(
  corners: string,
  line: string,
  law: InterfaceLaw,
  formulation: CondensedFormulation,
  moduli = [100, 0],
  modes = ALL,
) {
  const { model, cell } = oneCell(points(corners), moduli[0], moduli[1]);
  const [from, to] = points(line);
  const [cut] = cutCells(new Outline(model.body), [{ crack: 0, end: "end", from, to, grown: true }]);
  const stiffness = stiffnessOf(model, 0);
  const element = new CrackedCell(cell, bulkLaw(model, 0), cut, crackOperators(cell, cut, 1, formulation, modes), law);
  const term = new CondensedTerm([element], false);
  const stress = (moved: number[]) => element.meanStress(Float64Array.from(moved), evaluate(term, moved).history);
  /** The mean traction and its moments that the bulk puts on the crack, with these amplitudes. */
  const tractions = (moved: number[], amplitudes = [0, 0, 0, 0]) => {
    const { tests, reliefs, area } = element.operators;
    const works = cell.points.map(({ strains }, q) =>
      times(tests[q], times(stiffness, plus(weighted(strains, moved), weighted(reliefs[q], amplitudes), -1))),
    );
    return weighted(
      works,
      cell.points.map(({ volume }) => volume / area),
    );
  };
  return { element, term, stress, tractions, stiffness, cell, cut };
}

const TRIANGLE = "0 0; 1 0; 0 1";
const softening = softeningCurve({ tensileStrength: 1, fractureEnergy: 0.1 });
const exponential = crackLaw({ softening, contactStiffness: 1e4 });
const free = crackLaw({ contactStiffness: 1e4 });
const damage = (energy: number) => ({ value: -Math.expm1(-20 * energy), slope: 20 * Math.exp(-20 * energy) });
const damaging = interfaceDamage({ normalStiffness: 30, shearStiffness: 10, damage });

describe("the triangles of İrhan (2003)", () => {
  it.each([
    ["kos", 0.0941493, 0.585067],
    ["sos", 0.0631203, 0.531951],
    ["skon", 0.0961779, 0.382212],
  ] as const)(
    "%s solves its own equations, and agrees with the others on a cut through midpoints",
    (formulation, jump, stress) => {
      const low = cracked(TRIANGLE, "-1 0.25; 2 0.25", exponential, formulation);
      expectNear([low.stress([0, 0, 0, 0, 0, 0.1])[1], low.element.amplitudes[0]], [stress, jump], 1e-5);
      expect(low.element.operators.mismatch).toBeCloseTo(0.5, 7);
      const middle = cracked(TRIANGLE, "-1 0.5; 2 0.5", exponential, formulation);
      expectNear([middle.stress([0, 0, 0, 0, 0, 0.1])[1]], [0.382212], 1e-5);
      expect(middle.element.operators.mismatch).toBeLessThan(1e-8);
    },
  );

  it("locks only as sos", () => {
    const along = [Math.cos(Math.PI / 6), -0.5];
    const left = (formulation: CondensedFormulation) =>
      cracked(TRIANGLE, `0 0.8; ${along[0]} 0.3`, free, formulation).stress([0, 0, 0, 0, 0, 0.01]);
    expect(Math.hypot(...left("kos"), ...left("skon"))).toBeLessThan(1e-10);
    expect(dot(left("sos"), dyad(along, along))).toBeCloseTo(0.25, 8);
  });

  it("stays regular where the cut is steep to the ramp", () => {
    // With Poisson's ratio 0.2, n·C·∇φ is singular at 66 degrees, and negative beyond.
    fc.assert(
      fc.property(fc.double({ min: 0, max: 1.55, noNaN: true }), (angle) => {
        const line = `0 0.01; ${-Math.cos(angle) * 0.001} ${0.01 - Math.sin(angle) * 0.001}`.replace(
          "0 0.01",
          `${2 * Math.cos(angle)} ${0.01 + 2 * Math.sin(angle)}`,
        );
        const { tractions } = cracked(TRIANGLE, line, free, "skon", [100, 0.2]);
        const [opened, slid] = [
          [-1, 0],
          [0, -1],
        ].map((amplitudes) => tractions([0, 0, 0, 0, 0, 0], amplitudes));
        expect(opened[0] - (slid[0] * opened[1]) / slid[1]).toBeGreaterThan(10);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it.each(["kos", "sos", "skon"] as const)("has the exact tangent as %s", (formulation) => {
    for (const law of [exponential, damaging]) {
      const { term } = cracked(TRIANGLE, "0 0.7; 1 0.2", law, formulation, [100, 0.2]);
      const { error, asymmetry } = tangentError(term, [0, 0.001, 0.002, 0, 0.01, 0.08]);
      expect(error).toBeLessThan(1e-6);
      expect(asymmetry > 1e-2).toBe(formulation === "skon");
    }
  });

  /** Iterates with the third node lifted to each of `lifts` in turn, and gives the last opening and force there. */
  const stepped = (update: "stored" | "current", lifts: number[], damages = false) => {
    const { cell, cut, element } = cracked(TRIANGLE, "-1 0.5; 2 0.5", damaging, "skon");
    const { model } = oneCell(points(TRIANGLE), 100, 0);
    const soft = hardeningDamage({ young: 100, poisson: 0, elasticLimit: 0.3, hardeningModulus: 50 });
    const bulk = bulkLaw(damages ? { ...model, materials: [soft] } : model, 0);
    const own = new SteppedCell(update, cell, bulk, cut, element.operators, damaging);
    const term = new CondensedTerm([own], false);
    const before = term.createHistory();
    const solved = new CrackedCell(cell, bulk, cut, element.operators, damaging);
    const exact = evaluate(new CondensedTerm([solved], false), [0, 0, 0, 0, 0, lifts[lifts.length - 1]]).force[5];
    const [force] = lifts
      .map((lift) => {
        const sums = evaluate(term, [0, 0, 0, 0, 0, lift], before);
        term.addTangent(() => {}, false);
        return sums.force[5];
      })
      .slice(-1);
    return { opening: own.amplitudes[0], force, exact, miss: Math.abs(own.amplitudes[0] - solved.amplitudes[0]) };
  };

  it.each(["stored", "current"] as const)("moves the jump once an iteration with %s matrices", (update) => {
    // From rest, Δg = E Δu / (E + T) with the interface's first stiffness T.
    const first = stepped(update, [0, 0.03]);
    expectNear([first.opening], [(100 * 0.03) / 130], 1e-8);
    // The modified force has an error of second order in that of the jump.
    expect(first.miss).toBeGreaterThan(1e-4);
    expect(Math.abs(first.force - first.exact)).toBeLessThan(0.1 * 50 * first.miss);
    expect(stepped(update, [0, 0.03, 0.03, 0.03, 0.03]).miss).toBeLessThan(1e-12);
    expect(stepped(update, [0, 0.03, 0]).opening).toBe(0);
  });

  it("takes the bulk's current tangent in (103), and not in (102)", () => {
    const [stored, current] = (["stored", "current"] as const).map((update) => stepped(update, [0, 0.03], true));
    expectNear([stored.opening], [(100 * 0.03) / 130], 1e-8);
    expect(current.opening).toBeLessThan(0.8 * stored.opening);
  });

  it("dissipates in a damaging interface what it does not store", () => {
    const response = createInterfaceResponse(1);
    const state = new Float64Array(1);
    let dissipated = 0;
    for (let step = 1; step <= 100; step++) {
      damaging.update(Float64Array.of(step / 1000, step / 2000, 0), Float64Array.of(1, 0, 0), state, response);
      state.set(response.state);
      dissipated += response.dissipation;
    }
    const energy = (30 * 0.1 ** 2 + 10 * 0.05 ** 2) / 2;
    expectNear([dissipated + response.storedEnergy], [-Math.expm1(-20 * energy) / 20], 1e-6);
    damaging.update(Float64Array.of(0.01, 0, 0), Float64Array.of(1, 0, 0), state, response);
    expectNear([response.traction[0], response.dissipation], [0.3 * Math.exp(-20 * energy), 0], 1e-12);
  });
});

describe("the quadrilateral of Dujc and others (2010)", () => {
  const SKEW = "0 0; 1.1 0.1; 1.3 1; -0.1 0.8";
  const CUT = "0.2 -1; 0.8 2";

  it("recovers a constant stress as the traction", () => {
    const { tractions, cell, cut, stiffness } = cracked(SKEW, CUT, free, "skon", [100, 0.3]);
    const moved = cell.nodes.flatMap(([x, y]) => [0.01 * x + 0.004 * y, -0.003 * y]);
    const traction = times(stressMatrix(times(stiffness, [0.01, -0.003, 0.004])), cut.normal);
    const expected = [dot(traction, cut.normal), dot(traction, [-cut.normal[1], cut.normal[0]]), 0, 0];
    expectNear(tractions(moved), expected, 1e-10);
  });

  it("lets one side open, slide and turn freely", () => {
    const { term, cell, cut, stress } = cracked(SKEW, CUT, free, "skon", [100, 0.3]);
    const moved = cell.nodes.flatMap(([x, y], a) => (cut.sides[a] ? [-0.05 + 0.01 * y, 0.02 - 0.01 * x] : [0, 0]));
    expect(Math.hypot(...stress(moved))).toBeLessThan(1e-9);
    // The energy shows any stress that has no mean.
    const strains = cell.points.map((point) => weighted(point.strains, moved));
    const stiffness = stiffnessOf(oneCell(points(SKEW), 100, 0.3).model, 0);
    const uncut = strains.reduce(
      (sum, strain, q) => sum + (cell.points[q].volume * dot(strain, times(stiffness, strain))) / 2,
      0,
    );
    expect(Math.abs(1 + evaluate(term, moved).storedEnergy / uncut)).toBeLessThan(1e-12);
  });

  const linear = softeningCurve({ tensileStrength: 3, fractureEnergy: 0.1, softening: "linear" });
  const square = (modes: JumpMode[]) =>
    cracked("0 0; 10 0; 10 10; 0 10", "5 11; 5 -1", plasticCrackLaw(linear), "skon", [30000, 0.2], modes);
  const turned = (opening: number, angle: number) => [
    0,
    0,
    opening - 5 * angle,
    -5 * angle,
    opening + 5 * angle,
    -5 * angle,
    0,
    0,
  ];

  it("opens and turns as the closed form says", () => {
    const { term, element } = square(["opening", "rotation"]);
    evaluate(term, turned(0.03, 0.002));
    expectNear(element.amplitudes, [0.0294643, 10 * 0.00202079], 1e-5);
  });

  it("keeps one point shut while the other opens", () => {
    const { term, element, tractions } = square(["opening", "rotation"]);
    const moved = turned(0.001, 0.002);
    evaluate(term, moved);
    const { jumps } = element.operators;
    const [mean, moment] = tractions(moved, [...element.amplitudes]);
    const [shut, open] = jumps.map((modes) => weighted(modes, element.amplitudes)[0]);
    // "Rigid" gives way by 1e-8 for each unit of traction.
    expect(Math.abs(shut)).toBeLessThan(1e-4 * open);
    expect(mean - Math.sqrt(12) * moment).toBeLessThan(3);
    expectNear([mean + Math.sqrt(12) * moment], [linear.traction(open)], 1e-8);
  });

  it("has the exact tangent with any points open, and with a corner cut off", () => {
    for (const moved of [turned(-0.001, 1e-5), turned(0.001, 0.002), turned(0.03, 0.002)])
      expect(tangentError(square(ALL).term, moved).error).toBeLessThan(1e-6);
    const corner = cracked(SKEW, "-1 1.4; 1 -0.6", exponential, "skon");
    expect(corner.element.operators.reliefs[0]).toHaveLength(2);
    expect(tangentError(corner.term, [-0.05, -0.04, 0, 0, 0, 0, 0, 0]).error).toBeLessThan(1e-6);
  });
});
