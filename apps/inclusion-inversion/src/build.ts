import { refuse } from "@fissura/errors";
import { checkSupports, constraintsOf, type SolidModel, Space } from "@fissura/fe-core";
import { cellsAt, type Measurements, type PhaseMaterial, simulateInclusions, withNoise } from "@fissura/inverse";
import { combineRegions, type Region, shapeDistance } from "@fissura/levelset";
import {
  buildSolidModel,
  type CaseContext,
  type CasePath,
  compileValue,
  readMeasurements,
  type ShapeEntry,
  within,
} from "@fissura/workflow";
import type { InclusionCase } from "./schema";

/** The material of an entry, which must have the keys of this model and no others. */
export function materialOf({ model }: InclusionCase, entry: PhaseMaterial, path: CasePath): PhaseMaterial {
  const { coefficient, young, poisson } = entry;
  const isScalar = model === "poisson";
  if ([coefficient, young, poisson].every((value, k) => (value !== undefined) === (isScalar === (k === 0))))
    return { coefficient, young, poisson };
  const keys = isScalar ? '"coefficient"' : '"young" and "poisson"';
  return refuse(path, `This is no material of the model "${model}".`, `Give ${keys}, and no other.`);
}

export function regionOf(shapes: readonly ShapeEntry[], path: CasePath): Region {
  return combineRegions(
    shapes.map((shape, index) => {
      if (shape.file) refuse([...path, index], "A plane inclusion has no STL surface.", "Give a polygon.");
      return within([...path, index], () => shapeDistance(shape, 2));
    }),
  );
}

/** The field of Poisson's equation stands in the x components. */
export function modelOf(parsedCase: InclusionCase, context: CaseContext, cells?: [number, number]): SolidModel {
  const { model: equation, source, loads } = parsedCase;
  const isScalar = equation === "poisson";
  if (isScalar && loads.length > 0) refuse(["loads"], "Poisson's equation takes no loads.", 'Use "source".');
  if (!isScalar && source !== undefined) refuse(["source"], "An elastic body has no source.", 'Use "loads".');
  // Here a faulty expression is named by the case's own key.
  if (source !== undefined) compileValue(source, ["source"]);
  const supports = parsedCase.supports.map(({ on, x, y, value }, index) => {
    if (isScalar ? value !== undefined && (x ?? y) === undefined : value === undefined) return { on, x: x ?? value, y };
    const keys = isScalar ? '"value"' : '"x" or "y"';
    return refuse(["supports", index], `This is no support of the model "${equation}".`, `Give ${keys}, and no other.`);
  });
  const { rectangle } = parsedCase.mesh;
  const { model } = buildSolidModel(
    {
      model: isScalar ? "plane-strain" : equation,
      mesh: { rectangle: { ...rectangle, cells: cells ?? rectangle.cells, element: "tri3" } },
      materials: [{ young: 1, poisson: 0 }],
      supports,
      loads: source === undefined ? loads : [{ bodyForce: [source, 0] }],
      monitors: {},
    },
    context,
  );
  if (isScalar) return model;
  const space = new Space(model);
  for (const warning of checkSupports(space, constraintsOf(space))) context.warn(warning);
  return model;
}

export function measurementsOf(parsedCase: InclusionCase, { body }: SolidModel, context: CaseContext): Measurements {
  const { measurements: entry, synthetic, known, model: equation } = parsedCase;
  if (entry && !synthetic) {
    const isScalar = equation === "poisson";
    if (isScalar && entry.components)
      refuse(["measurements", "components"], "The field of Poisson's equation is one number.", "Remove this key.");
    const names = /\.vtu$/i.test(entry.file) ? { field: "u" } : { columns: ["x", "y", "u"] };
    return readMeasurements(
      isScalar ? { ...names, ...entry, components: ["x"] } : { ...entry, components: entry.components ?? ["x", "y"] },
      2,
      context,
      (positions) => cellsAt(body, positions),
    );
  }
  if (entry || !synthetic)
    refuse([], "The case needs one source of data.", 'Give either "measurements" or "synthetic".');
  if (!known?.matrix)
    refuse(["synthetic"], "Synthetic data need a phantom.", 'Give "known", with its "matrix" and "inclusion".');
  if (String(synthetic.cells) === String(parsedCase.mesh.rectangle.cells))
    context.warn("The data are made on the grid of the inversion, so it does better than it would on measurements.");
  const exact = simulateInclusions(
    modelOf(parsedCase, context, synthetic.cells),
    equation,
    regionOf(known.inclusion.shapes, ["known", "inclusion", "shapes"]),
    {
      inclusion: materialOf(parsedCase, known.inclusion, ["known", "inclusion"]),
      matrix: materialOf(parsedCase, known.matrix, ["known", "matrix"]),
    },
  );
  return withNoise(exact, synthetic.noise, synthetic.seed, "uniform");
}
