import { Basis, type SolidModel, Space, type Term } from "@fissura/fe-core";
import { linearElastic } from "@fissura/materials";
import { cellCode, createBody } from "@fissura/mesh";
import { expect } from "vitest";
import { sampleCell } from "./kinematics/cell";

/** A model of one cell with these corners, in plane stress or as a solid. */
export function oneCell(corners: number[][], young: number, poisson: number) {
  const dimension = corners[0].length as 2 | 3;
  const type = dimension === 3 ? "hex8" : corners.length === 3 ? "tri3" : "quad4";
  const body = createBody({
    dimension,
    coordinates: Float64Array.from(corners.flat()),
    cellCodes: Uint8Array.of(cellCode(type)),
    cellStart: Int32Array.of(0, corners.length),
    cellNodes: Int32Array.from(corners.keys()),
    groups: [],
  });
  const model: SolidModel = {
    body,
    kind: dimension === 3 ? "solid" : "plane-stress",
    thickness: 1,
    materials: [linearElastic({ young, poisson })],
    cellMaterial: Int32Array.of(0),
    supports: [],
    loads: [],
  };
  return { model, cell: sampleCell(new Basis(new Space(model)), 0) };
}

export function evaluate(term: Term, displacement: number[], before = term.createHistory()) {
  const size = displacement.length;
  const sums = {
    force: new Float64Array(size),
    dissipationGradient: new Float64Array(size),
    storedEnergy: 0,
    dissipation: 0,
  };
  const history = new Float64Array(before.length);
  expect(term.evaluate(Float64Array.from(displacement), before, history, sums)).toBe(true);
  return { ...sums, history };
}

/** The largest difference between a one-cell term's tangent and central differences, and its largest asymmetry. */
export function tangentError(term: Term, displacement: number[], before = term.createHistory()) {
  const size = displacement.length;
  let tangent: number[] = [];
  evaluate(term, displacement, before);
  term.addTangent((_, count, block) => {
    tangent = Array.from(block.subarray(0, count * count));
  }, false);
  const scale = Math.max(...tangent.map(Math.abs));
  const step = 1e-5 * Math.max(...displacement.map(Math.abs));
  let [error, asymmetry] = [0, 0];
  for (let column = 0; column < size; column++) {
    const [more, less] = [step, -step].map(
      (by) => evaluate(term, displacement.with(column, displacement[column] + by), before).force,
    );
    for (let row = 0; row < size; row++) {
      const entry = tangent[row * size + column];
      error = Math.max(error, Math.abs((more[row] - less[row]) / (2 * step) - entry) / scale);
      asymmetry = Math.max(asymmetry, Math.abs(entry - tangent[column * size + row]) / scale);
    }
  }
  return { error, asymmetry };
}

export function expectNear(actual: ArrayLike<number>, expected: number[], tolerance: number) {
  expected.forEach((value, k) => {
    expect(Math.abs(actual[k] - value), `${actual[k]} against ${value}`).toBeLessThanOrEqual(
      tolerance * Math.abs(value) + 1e-13,
    );
  });
}
