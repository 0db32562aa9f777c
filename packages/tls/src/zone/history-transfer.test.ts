import { paraboloidalPlasticity } from "@fissura/materials";
import { createBody, rectangleMesh, selectBox } from "@fissura/mesh";
import { expect, test } from "vitest";
import { Phases } from "../driver/phases";
import { errorOf, levelsOn, solidOf } from "../models.test-support";
import { Zone } from "./zone";

const [young, hardening, yieldStress, length] = [2e5, 5000, 250, 1500];
const STEPS = 45;
/** The front only stops the flow. */
const harmless = { damage: () => 0, slope: () => 0, area: 0 };

/** The bar of Mororó (2023), figure 2.9: from first yield, the front goes from 550 to 1000 at twice the end's speed. */
function pulledBar(cells, historyTransfer) {
  const height = length / cells;
  const body = createBody(rectangleMesh({ size: [length, height], cells: [cells, 1], element: "tri3" }));
  const supports = [
    { on: selectBox(body, [0, 0], [0, height]), displacement: [0, undefined] },
    { on: selectBox(body, [0, 0], [length, 0]), displacement: [undefined, 0] },
    { on: selectBox(body, [length, 0], [length, height]), displacement: [1, undefined] },
  ];
  const moduli = { young, poisson: 0 };
  const tension = [0, 1].map((strain) => [strain, yieldStress + hardening * strain]);
  const law = paraboloidalPlasticity(moduli, { tension, plasticPoisson: 0 });
  const model = {
    solid: solidOf(body, moduli, supports, "plane-stress"),
    materials: [{ criticalEnergy: 1, plasticity: { law, tensileStrength: 1e9, compressiveStrength: 1e9 } }],
    length: 1e5,
    profile: harmless,
    historyTransfer,
  };
  const phases = new Phases(model, 1e-8);
  const frontAt = (step) => levelsOn(body, (x) => 550 + (450 * (step - 0.5)) / STEPS + 0.01 - x);
  const zone = new Zone(model, frontAt(1));
  let state = { zone, displacement: new Float64Array(zone.space.unknownCount), history: zone.term.createHistory() };
  let [stretch, stress, work] = [0, 0, 0];
  for (let step = 0; step <= STEPS; step++) {
    const next = (yieldStress * length) / young + (225 * step) / STEPS;
    state = phases.solve(step > 1 ? phases.carry(state, frontAt(step)) : state, stretch, next, 0);
    if (step > 0) work += ((stress + state.load / height) / 2) * (next - stretch);
    [stretch, stress] = [next, state.load / height];
  }
  return { stress, work };
}

test("a bar whose front is prescribed hardens as the closed form does", () => {
  // σ = σy + (K/2) ln(987.5 / (1537.5 − l)), where 987.5 is L K/E + L − 550.
  expect(errorOf(pulledBar(100, "patch-recovery").stress, 1770.62)).toBeLessThan(0.01);
});

test("on three cells, patch recovery gives that bar's work better than inverse distance", () => {
  const exact = 225 * yieldStress + (hardening / 4) * (450 - 537.5 * Math.log(987.5 / 537.5));
  const error = (method) => errorOf(pulledBar(3, method).work, exact);
  expect(error("patch-recovery")).toBeLessThan(error("inverse-distance"));
});
