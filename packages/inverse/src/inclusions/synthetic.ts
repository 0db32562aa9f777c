import type { SolidModel } from "@fissura/fe-core";
import { type Region, sampleField } from "@fissura/levelset";
import type { Measurements } from "../misfit/measurements";
import { coefficientsOf, type Equation, type Phases } from "./phases";
import { TwoPhaseBody } from "./two-phase-body";

/** The exact field of a rectangle with known inclusions, at its nodes. `withNoise` makes observations of it. */
export function simulateInclusions(
  model: SolidModel,
  equation: Equation,
  inclusions: Region,
  phases: Phases,
): Measurements {
  const solid = new TwoPhaseBody(model, equation);
  const { width, lumped, body } = solid;
  solid.use(sampleField(body, inclusions), coefficientsOf(equation, phases));
  const values = solid.forward();
  return {
    positions: new Float64Array(2 * values.length).map(
      (_, k) => body.coordinates[2 * Math.floor(k / 2 / width) + (k % 2)],
    ),
    axes: Int32Array.from(values, (_, k) => k % width),
    values,
    weights: values.map((_, k) => lumped[Math.floor(k / width)]),
  };
}
