import { solveDense } from "@fissura/linalg";
import { softeningCurve } from "@fissura/materials";
import { describe, expect, it } from "vitest";
import { evaluate, expectNear, oneCell, tangentError } from "../cells.test-support";
import {
  dot,
  dyad,
  identity,
  plus,
  scaled,
  stiffnessOf,
  times,
  type Vector,
  weighted,
  zeros,
} from "../kinematics/voigt";
import { isotropicDegradation } from "./degradation";
import type { Mechanism } from "./mechanism";
import { pointCracks } from "./point-cracks";
import { type PointFormulation, PointLaw, type PointMaterial } from "./point-law";
import { largestPrincipal, localisedNormal } from "./principal";
import { restartedReturn } from "./restarted-return";
import { returnMap } from "./return-map";
import { kinematicSurface, mixedModeSurface, normSurface, slidingSurface, type YieldSurface } from "./surfaces";

const SQUARE = [0, 1, 3, 2].map((k) => [k % 2, k >> 1]);
const CUBE = [0, 1].flatMap((z) => SQUARE.map((corner) => [...corner, z]));
const stiffness = (young: number, poisson: number, dimension = 2) =>
  stiffnessOf(oneCell(dimension === 2 ? SQUARE : CUBE, young, poisson).model, 0);
const degrees = ([x, y]: Vector) => (Math.atan(y / x) * 180) / Math.PI;

/** A point in a cell of this size, driven by one strain while the other stresses stay zero. */
function rig(
  material: PointMaterial,
  intact: Vector[] | readonly Vector[],
  size: number,
  formulation: PointFormulation = "rotating",
) {
  const law = new PointLaw(material, intact, formulation);
  const now = {
    state: new Float64Array(law.stateLength),
    strain: zeros(intact.length),
    stress: zeros(intact.length) as Vector,
    work: 0,
    stored: 0,
    dissipated: 0,
  };
  const stretch = (axis: number, to: number) => {
    let strain = now.strain.with(axis, to);
    for (let iteration = 0; ; iteration++) {
      const state = now.state.slice();
      const response = law.update(strain, state, (normal) => scaled(normal, 1 / size));
      if (!response || iteration > 30) throw new Error("The point found no state.");
      const residual = response.stress.with(axis, 0);
      if (Math.hypot(...residual) < 1e-11) {
        now.work += (size * dot(plus(now.stress, response.stress), plus(strain, now.strain, -1))) / 2;
        Object.assign(now, {
          state,
          strain,
          stress: response.stress,
          stored: size * response.storedEnergy,
          dissipated: now.dissipated + size * response.dissipation,
        });
        return;
      }
      const columns = response.returned?.linearise(false).stresses;
      const rows = response.stiffness.map((row, i) =>
        i === axis ? identity(row.length)[i] : (columns?.map((column) => column[i]) ?? row),
      );
      strain = plus(strain, solveDense(rows, [residual])?.[0] ?? [], -1);
    }
  };
  const unloading = () => law.elastic(now.strain, now.state).stiffness;
  const compliance = (axis: number) =>
    solveDense(unloading(), [identity(intact.length)[axis]])?.[0][axis] ?? Number.NaN;
  return { law, now, stretch, compliance };
}

describe("the return map of Mosler (2005)", () => {
  const softening = softeningCurve({ tensileStrength: 0.4, fractureEnergy: 1.195e-3 });
  const elastic = stiffness(4360, 0.2);
  const surface = mixedModeSurface(4);
  const returned = (strain: Vector, mechanisms: Mechanism[], intact = elastic) => {
    const internal = mechanisms.map((own) => zeros(own.surface?.internalLength?.(own.normal.length) ?? 0));
    const result = returnMap(
      { stress: times(intact, strain), stiffness: intact, softening, opened: [0, 0], internal },
      mechanisms,
    );
    if (!result) throw new Error("The return map found no state.");
    return result;
  };
  const fixed = { normal: [1, 0], ramp: [0.5, 0.2], slot: 0, surface };
  const pair = [0, 1].map((slot) => ({
    normal: identity(2)[slot],
    ramp: scaled(identity(2)[slot], 0.5),
    slot,
    surface,
  }));

  it("opens and slides a fixed crack", () => {
    const { stress, slips } = returned([6e-4, 0, 4e-4], [fixed]);
    expectNear(stress, [0.274916, -0.237397, 0.0398364], 1e-5);
    expectNear(scaled(slips[0].flow, slips[0].amount), [1.05211e-3, 3.353e-4], 1e-4);
  });

  it("turns a rotating crack with the final stress, not the trial one", () => {
    const { opened, slips, stress } = returned([6e-4, 0, 4e-4], [{ ...fixed, surface: undefined }]);
    expectNear(
      [opened[0], dot(stress, slips[0].direction), degrees(slips[0].flow)],
      [1.098836e-3, 0.276899, 13.4034],
      1e-5,
    );
  });

  it("repeats a rotating return when a node changes sides, and fixes the crack when one changes again", () => {
    const trial = { stress: times(elastic, [6e-4, 0, 4e-4]), stiffness: elastic, softening, opened: [0] };
    const last = [Math.cos(0.05), Math.sin(0.05)];
    const angle = (rampOf: (normal: Vector) => Vector, changes = { count: 0 }) => {
      const slip = restartedReturn(trial, [0.96, 0.28], last, rampOf, changes)?.slips[0] ?? expect.unreachable();
      return [degrees(slip.flow), changes.count];
    };
    expectNear(
      angle((normal) => (degrees(normal) < 5 ? [0.5, 0] : fixed.ramp)),
      [13.4034, 1],
      1e-5,
    );
    // The first ∇φ turns the normal to 16.8 degrees or more, and the second turns it back.
    const flipping = (normal: Vector) => (degrees(normal) < 15 ? [0.5, 0] : fixed.ramp);
    expectNear(angle(flipping), [degrees(last), 2], 1e-9);
    expectNear(
      angle(() => fixed.ramp, { count: 2 }),
      [degrees(last), 2],
      1e-9,
    );
  });

  it("takes the sides of the nodes from the current normal if asked to, and otherwise from the last step's", () => {
    const [current, settled] = (["current", "settled"] as const).map((crackNormal) => {
      const law = new PointLaw({ softening, crackNormal }, elastic, "rotating");
      const state = new Float64Array(law.stateLength);
      for (const strain of [
        [5e-5, 0, 0],
        [6e-4, 0, 4e-4],
      ])
        law.update(strain, state, (normal) => (degrees(normal) < 5 ? [0.5, 0] : fixed.ramp));
      return degrees(law.cracks(state)[0].normal);
    });
    expectNear([current], [13.4034], 1e-5);
    expect(settled).toBeGreaterThan(16);
  });

  it("adds a crack across the current principal stress, if that is over 45 degrees from the first", () => {
    const normalsAfter = (turn: number, crackNormal: PointMaterial["crackNormal"] = "current") => {
      const law = new PointLaw({ softening, crackNormal }, stiffness(4360, 0), "multiple");
      const state = new Float64Array(law.stateLength);
      law.update([1e-4, 0, 0], state, (normal) => scaled(normal, 0.5));
      const way = [Math.cos((turn * Math.PI) / 180), Math.sin((turn * Math.PI) / 180)];
      law.update(plus([state[1], 0, 0], dyad(way, way), 1.2e-4), state, (normal) => scaled(normal, 0.5));
      return law.cracks(state).map(({ normal }) => Math.round(degrees(normal)));
    };
    expect([normalsAfter(44), normalsAfter(46), normalsAfter(80)]).toEqual([[0], [0, 46], [0, 80]]);
    expect(normalsAfter(80, "settled")).toEqual([0]);
  });

  it("drops a crack that the trial stress exceeds but the final one does not", () => {
    expectNear(returned([6e-4, 4e-4, 0], pair).opened, [1.10237e-3, 6.792e-4], 1e-5);
    const { opened, stress } = returned([6e-4, 2e-5, 0], pair);
    expectNear([...opened, stress[1]], [1.085518e-3, 0, 0.142827], 1e-5);
  });

  it("raises κ as a crack yields in shear, by (78)", () => {
    const { stress, slips, opened } = returned([6e-4, 0, 4e-4], [{ ...fixed, surface: mixedModeSurface(4, 1, 1e6) }]);
    const sheared = opened[0] * stress[2] ** 2;
    expect(1e6 * sheared).toBeGreaterThan(1);
    expectNear(
      [slips[0].internal[0], stress[0] + (4 + 1e6 * sheared) * stress[2] ** 2],
      [sheared, softening.traction(opened[0])],
      1e-9,
    );
  });

  it.each([0, 0.4, 1])(
    "localises where the perfectly plastic acoustic tensor is singular, at a contraction of %f",
    (k) => {
      const principal = largestPrincipal([3, 1, -2, 0.7, -0.4, 0.9]);
      const intact = stiffness(1, 0.2, 3);
      const flow = plus(dyad(principal.normal, principal.normal), dyad(principal.least, principal.least), -k);
      const relief = times(intact, flow);
      /** det Q / det Q_elastic, for a rank-one loss of stiffness. */
      const determinant = (normal: Vector) => {
        const strains = identity(3).map((axis) => dyad(axis, normal));
        const acoustic = strains.map((strain) => times(strains, times(intact, strain)));
        const traction = times(strains, relief);
        return 1 - dot(traction, solveDense(acoustic, [traction])?.[0] ?? []) / dot(flow, relief);
      };
      expect(determinant(localisedNormal(principal, k))).toBeCloseTo(0, 12);
      expect(determinant(localisedNormal(principal, k + 1))).toBeGreaterThan(0.01);
    },
  );

  const nonAssociative: YieldSurface = (traction, normal) => ({
    ...mixedModeSurface(1)(traction, normal, []),
    effective: surface(traction, normal, []).effective,
    gradient: surface(traction, normal, []).gradient,
  });
  it.each([
    ["fixed", [6e-4, 0, 4e-4], [fixed]],
    ["rotating", [6e-4, 0, 4e-4], [{ ...fixed, surface: undefined }]],
    ["two cracks", [6e-4, 4e-4, 1e-4], pair],
    ["non-associative", [6e-4, 0, 4e-4], [{ ...fixed, surface: nonAssociative }]],
    ["evolving", [6e-4, 0, 4e-4], [{ ...fixed, surface: mixedModeSurface(4, 1, 1e6) }]],
    ["norm", [6e-4, 0, 4e-4], [{ ...fixed, surface: normSurface }]],
    ["kinematic", [6e-4, 0, 4e-4], [{ ...fixed, surface: kinematicSurface(softening) }]],
    [
      "solid",
      [6e-4, 0, 1e-5, 3e-4, 1e-4, 2e-4],
      [{ normal: [1, 0, 0], ramp: [0.5, 0.2, 0.1], slot: 0, surface: mixedModeSurface(20, 2) }],
    ],
  ])("has the exact tangent: %s", (_, strain, mechanisms) => {
    const intact = strain.length === 3 ? elastic : stiffness(4360, 0.2, 3);
    returned(strain, mechanisms, intact)
      .linearise(false)
      .stresses.forEach((column, k) => {
        const [more, less] = [1e-8, -1e-8].map(
          (by) => returned(strain.with(k, strain[k] + by), mechanisms, intact).stress,
        );
        expect(Math.hypot(...plus(column, plus(more, less, -1), -0.5e8))).toBeLessThan(1e-6 * 4360);
      });
  });

  it("locks across a fixed crack, and not across a rotating one or several", () => {
    const peak = (formulation: PointFormulation) => {
      const { now, stretch } = rig({ softening }, stiffness(4360, 0), 1, formulation);
      const opening = 1.195e-3 / 0.4;
      stretch(0, opening + 0.4 / Math.E / 4360);
      stretch(0, opening);
      let most = 0;
      for (let step = 1; step <= 400; step++) {
        stretch(1, step * 5e-7);
        most = Math.max(most, now.stress[1]);
      }
      return most;
    };
    expectNear([peak("fixed"), peak("rotating"), peak("multiple")], [4360 * 2e-4, 0.4 / Math.E, 0.4], 0.01);
  });

  it("keeps a rotating crack at its strength when close principal stresses turn", () => {
    const law = new PointLaw({ softening }, elastic, "rotating");
    const state = new Float64Array(law.stateLength);
    law.update([8.5e-5, 6e-5, 0], state, (normal) => scaled(normal, 0.5));
    const { value } = largestPrincipal(
      law.update([1e-4, 7e-5, 4e-5], state, (normal) => scaled(normal, 0.5))?.stress ?? [],
    );
    expect(value).toBeCloseTo(softening.traction(law.cracks(state)[0].opened), 10);
  });

  it("keeps both principal stresses of a rotating crack within the strength that is left", () => {
    const law = new PointLaw({ softening }, elastic, "rotating");
    const state = new Float64Array(law.stateLength);
    const stress = law.update([6e-4, 3e-4, 0], state, (normal) => scaled(normal, 0.5))?.stress ?? [];
    const left = softening.traction(law.cracks(state)[0].opened);
    expect(Math.hypot(...plus(stress, [left, left, 0], -1))).toBeLessThan(1e-10);
  });
});

describe("plasticity with damage", () => {
  const anchor = softeningCurve({ tensileStrength: 0.25, fractureEnergy: 7.5e-4, softening: "hyperbolic" });
  const pulled = (material: PointMaterial, intact: readonly Vector[], size: number, elongation: number) => {
    const point = rig(material, intact, size);
    for (let step = 1; step <= 500; step++) point.stretch(0, (step * elongation) / (500 * size));
    return point;
  };

  it.each([
    [0, 3.17857e-3, 3e-3, 1],
    [0.2, 3.23413e-3, 2.66667e-3, 0.314685],
    [1, 3.67857e-3, 0, 0.0485437],
  ])(
    "follows the closed form of Mosler and Bruhns (2004) at a share of %f",
    (damageShare, elongation, permanent, left) => {
      for (const dimension of [2, 3]) {
        const { now, compliance } = pulled(
          { softening: anchor, damageShare, degradation: "anisotropic" },
          stiffness(3500, 0.2, dimension),
          10,
          elongation,
        );
        expectNear(
          [now.stress[0], 10 * now.state[1], 1 / compliance(0), 1 / compliance(1)],
          [0.0625, permanent, 3500 * left, 3500],
          0.005,
        );
        expectNear([now.work - now.stored, now.dissipated], [3.75e-4, 3.75e-4], 0.01);
      }
    },
  );

  it.each([2, 5])("dissipates half of Gf by ζ = ζu in a cell of size %i", (size) => {
    for (const [damageShare, opening] of [
      [0, 3e-3],
      [0.2, 3.05556e-3],
      [1, 3.5e-3],
    ]) {
      const material = { softening: anchor, damageShare, degradation: "anisotropic" } as const;
      const { now } = pulled(material, stiffness(3500, 0.2), size, opening + (0.0625 * size) / 3500);
      expectNear([now.work - now.stored], [3.75e-4], 0.01);
    }
  });

  it("turns exponential softening into a straight line under pure damage", () => {
    const softening = softeningCurve({ tensileStrength: 0.25, fractureEnergy: 7.5e-4 });
    const { now } = pulled({ softening, damageShare: 1, degradation: "anisotropic" }, stiffness(3500, 0.2), 10, 4e-3);
    expect(Math.abs(now.stress[0] - (0.25 * (6e-3 - 4e-3)) / (6e-3 - 2.5 / 3500))).toBeLessThan(0.0025);
  });

  it("takes a skew step with either degradation", () => {
    const strain = [4e-4, 0, 3e-4];
    const [tensor, scalar] = (["anisotropic", "isotropic"] as const).map((degradation) => {
      const law = new PointLaw({ softening: anchor, damageShare: 0.2, degradation }, stiffness(3500, 0.2), "rotating");
      const state = new Float64Array(law.stateLength);
      const stress = law.update(strain, state, () => [0.2, 0.08])?.stress ?? [];
      const [{ opened, normal }] = law.cracks(state);
      expectNear([...stress, opened, degrees(normal)], [0.0812904, -0.132548, 0.0671265, 1.920978e-3, 16.0608], 1e-5);
      return { before: stress, ...law.elastic(strain, state) };
    });
    const columns = solveDense(tensor.stiffness, identity(3)) ?? [];
    expectNear([3500 * columns[2][0], 3500 * columns[0][2]], [1.36576, 1.63168], 1e-5);
    expectNear(tensor.stress, [...tensor.before], 1e-11);
    expectNear(
      [...scalar.stress, 3500 / 0.96 / scalar.stiffness[0][0]],
      [0.0895391, -0.0119751, 0.0354445, 3.983725],
      1e-5,
    );
  });

  const slab = softeningCurve({ tensileStrength: 2.7, fractureEnergy: 0.065, softening: "hyperbolic" });
  it.each([
    [2, 0.0266179, 0.152483],
    [3, 0.0269853, 0.14621],
  ])("softens every direction alike with scalar damage, in %i dimensions", (dimension, elongation, continuity) => {
    const { now, compliance } = pulled(
      { softening: slab, damageShare: 0.4 },
      stiffness(25850, 0.18, dimension),
      50,
      elongation,
    );
    expectNear([now.stress[0], 50 * now.state[1], 1 / compliance(1)], [0.675, 0.0180556, 25850 * continuity], 0.005);
  });

  it.each([
    [0, 2, 1, 0.5],
    [0.18, 2, 1 / (1 - 0.18 ** 2), 0.51674],
    [0.18, 3, 0.82 / (1.18 * 0.64), 0.5429],
  ])(
    "dissipates more than its share of Gf with scalar damage, at ν = %f in %i dimensions",
    (poisson, dimension, c, share) => {
      const elongation = (0.675 * 50) / 25850 + (0.675 * c * (0.13 / 2.7) * 7) / (3 * 2.7);
      const { now } = pulled({ softening: slab, damageShare: 1 }, stiffness(25850, poisson, dimension), 50, elongation);
      expectNear([(now.work - now.stored) / 0.065], [share], 0.005);
    },
  );

  it("damages a crack that only slides", () => {
    const intact = stiffness(25850, 0.18);
    const degradation = isotropicDegradation(intact);
    const softening = softeningCurve({ tensileStrength: 2.7, fractureEnergy: 0.065 / 0.8, softening: "hyperbolic" });
    const state = new Float64Array(1);
    let [opened, plastic]: Vector[] = [[0], [0, 0, 0]];
    for (let step = 1; step <= 500; step++) {
      const damaged = degradation.stiffness(state);
      const stress = times(damaged, plus([0, 0, (step * 0.0281584) / 25000], plastic, -1));
      const result = returnMap({ stress, stiffness: damaged, softening, opened }, [
        { normal: [0, 1], ramp: [0, 0.02], slot: 0, surface: slidingSurface },
      ]);
      if (!result) continue;
      const [slip] = result.slips;
      degradation.add(state, slip, 0.4, dot(slip.direction, result.stress));
      [opened, plastic] = [result.opened, plus(plastic, dyad(slip.flow, [0, 0.02]), 0.6 * slip.amount)];
    }
    expectNear([1 + state[0], softening.traction(opened[0])], [3.27883, 0.675], 0.005);
  });

  it("never lets a point heal", () => {
    const state = new Float64Array(1);
    const flow = [Math.SQRT1_2, -Math.SQRT1_2];
    const slip = {
      mechanism: { normal: [1, 0], ramp: [0, 1], slot: 0 },
      amount: 1,
      flow,
      internal: [],
      direction: dyad(flow, [1, 0]),
    };
    expect(isotropicDegradation(stiffness(1, 0.2)).add(state, slip, 1, 1)).toBe(false);
    expect(state[0]).toBe(0);
    const law = new PointLaw({ softening: anchor, damageShare: 0.2 }, stiffness(3500, 0.2), "rotating");
    const cracks = pointCracks(oneCell(SQUARE, 3500, 0.2).model, [{ softening: anchor, damageShare: 0.2 }]);
    const history = cracks.terms[0].createHistory();
    expect(cracks.warningsOf([history])).toEqual([]);
    expect(cracks.warningsOf([history.with(law.stateLength, 1)])).toHaveLength(1);
  });

  it("has the exact tangent in a damaged hexahedron, and refuses one that is too large", () => {
    const material = { softening: anchor, damageShare: 0.2, degradation: "anisotropic" } as const;
    const [term] = pointCracks(oneCell(CUBE, 3500, 0.2).model, [material]).terms;
    const moved = (amount: number, twist: number) =>
      CUBE.flatMap(([x, y, z]) =>
        weighted(
          [
            [x, 0.2 * x - 0.1 * y, 0.1 * x - 0.1 * z],
            [x * y, x, 0],
          ],
          [amount, twist],
        ),
      );
    const { history } = evaluate(term, moved(1e-3, 0));
    expect(tangentError(term, moved(2e-3, 1e-4), history).error).toBeLessThan(1e-5);
    const large = oneCell(
      CUBE.map((corner) => scaled(corner, 30)),
      3500,
      0.2,
    ).model;
    expect(() => pointCracks(large, [material])).toThrow(
      expect.objectContaining({ fix: expect.stringContaining("23.3") }),
    );
  });
});
