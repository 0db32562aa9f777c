import { InputError } from "@fissura/errors";
import { checkSupports, constraintsOf, Space } from "@fissura/fe-core";
import { boundsOf, cellsAt, checkMeasurements, Misfit, onMixedCells } from "@fissura/inverse";
import { type App, buildSolidModel, defineApp, readMeasurements } from "@fissura/workflow";
import { figuresOf, knownField } from "./known";
import { chartsOf } from "./report";
import { type ElastographyCase, elastographySchema } from "./schema";
import { inversionSteps } from "./steps";

const OWN_NAMES = [
  "cells",
  "unknowns",
  "round",
  "iteration",
  "misfit",
  "scatter",
  "modulusError",
  "leastModulus",
  "largestModulus",
];

export const elastography: App<ElastographyCase> = defineApp({
  name: "elastography",
  description: "A map of the shear modulus of a soft body, from its measured displacements.",
  schema: elastographySchema,
  prepare(parsedCase, context) {
    const { measurements: entry, inversion, known, regions, loads } = parsedCase;
    const weighing = loads.findIndex(({ bodyForce }) => bodyForce);
    if (weighing >= 0) {
      throw new InputError(
        "Elastography takes no body force.",
        "Measure from the state under the body's own weight, and remove it.",
        {
          path: ["loads", weighing],
        },
      );
    }
    const materials = parsedCase.materials.map(({ on, shearModulus, poisson }) => ({
      on,
      young: 2 * shearModulus * (1 + poisson),
      poisson,
    }));
    const model = onMixedCells(
      buildSolidModel({ ...parsedCase, materials, monitors: {} }, context, undefined, undefined, false).model,
    );
    const space = new Space(model);
    const constraints = constraintsOf(space);
    if (loads.length === 0 && constraints.values(1).every((value) => value === 0)) {
      throw new InputError(
        "Nothing deforms the body.",
        'Move a support as in the test, such as "y: -0.05", or add its load.',
        { path: ["supports"] },
      );
    }
    const measurements = readMeasurements(entry, 2, context, (positions) => cellsAt(model.body, positions));
    const misfit = new Misfit(model.body, measurements);
    const warnings = [...checkSupports(space, constraints), ...checkMeasurements(misfit, inversion)];
    for (const warning of warnings) context.warn(warning);
    const noise = entry.noise && misfit.ofNoise(entry.noise);
    const options = { ...inversion, noise, bounds: boundsOf(model, inversion) };
    for (const [name, { circle, box }] of Object.entries(regions)) {
      if (OWN_NAMES.includes(name))
        throw new InputError(`An inversion has its own "${name}".`, "Rename this region.", { path: ["regions", name] });
      const inside = circle?.center ?? box?.[0].map((low, axis) => (low + box[1][axis]) / 2) ?? [];
      if (cellsAt(model.body, Float64Array.from(inside))[0] >= 0) continue;
      throw new InputError("The centre of this region is outside the body.", "Check its position.", {
        path: ["regions", name],
      });
    }
    const field = known && knownField(known);
    return {
      body: model.body,
      steps: (state) =>
        inversionSteps(model, measurements, options, (round) => figuresOf(round, regions, field), state),
      charts: chartsOf,
    };
  },
});
