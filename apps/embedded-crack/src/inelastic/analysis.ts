import { refuse } from "@fissura/errors";
import { elementOf, type SolidModel } from "@fissura/fe-core";
import { cellShape } from "@fissura/mesh";
import { inelasticCracks } from "@fissura/sda-embedded";
import { type Analysis, buildSolidModel, type CaseContext, pathAnalysis, within } from "@fissura/workflow";
import type { EmbeddedCrackCase } from "../schema";
import { SCALED_MASS, VISCOSITY, watching } from "./artefacts";
import { fractureOf, inelasticBulkOf } from "./laws";

function requireFittingSteps({ loading, materials, contacts }: EmbeddedCrackCase): void {
  const { to, times, explicit, automaticStep, mass, newmark } = loading;
  if (!to)
    refuse(
      ["loading"],
      "A bulk that may flow is followed through given levels.",
      'Give "to" and "steps". Past a snap-back, use "control: opening".',
    );
  if (automaticStep && (explicit || !materials.some(({ viscosity }) => typeof viscosity === "number")))
    refuse(
      ["loading", "automaticStep"],
      "The automatic step follows from a given viscosity, in an implicit run.",
      'Give a number as "viscosity" and no "explicit", or remove it.',
    );
  if (!explicit) return;
  if (!times)
    refuse(["loading", "explicit"], "An explicit run needs time.", 'Give "times", and a "density" for every material.');
  if (newmark || (mass && mass !== "lumped"))
    refuse(
      ["loading", newmark ? "newmark" : "mass"],
      "An explicit run takes central differences and a lumped mass.",
      "Remove it.",
    );
  if (contacts) refuse(["contacts"], "An explicit run takes no contacts.", 'Remove "explicit".');
}

function planesOf(
  { cracks }: EmbeddedCrackCase,
  dimension: number,
): { point: number[]; normal: number[] }[] | undefined {
  return cracks?.map(({ plane }, index) =>
    plane?.point.length === dimension && plane.normal.length === dimension
      ? plane
      : refuse(
          ["cracks", index],
          `This formulation takes only a "plane", with ${dimension} numbers in its point and its normal.`,
          "Mesh a notch, and weaken a cell where a crack should begin.",
        ),
  );
}

function lockingWarning({ body, kind, materials, cellMaterial, meanVolume }: SolidModel): string | undefined {
  const locks = (material: number, cell: number): boolean => {
    const { initialState, poisson } = materials[material];
    const { type, linear } = cellShape(body, cell);
    return (
      (initialState.length > 0 || poisson > 0.45) &&
      type === linear &&
      (!meanVolume || elementOf(body, cell).rule.weights.length === 1)
    );
  };
  return kind !== "plane-stress" && cellMaterial.some(locks)
    ? 'These cells lock where the bulk flows or keeps its volume, so loads may be too high. Use quad4 or hex8 with "volume: mean".'
    : undefined;
}

/** The formulations that take any bulk. They differ in the crack's law. */
export function inelasticCrackAnalysis(
  parsedCase: EmbeddedCrackCase,
  formulation: "ductile" | "return-mapping",
  context: CaseContext,
): Analysis {
  const plastic = formulation === "return-mapping";
  const { materials, loading, modes, nucleation, cracks, volume, continuous = !cracks } = parsedCase;
  const { strain = materials.some(({ elasticity }) => elasticity) ? "finite" : "small" } = parsedCase;
  requireFittingSteps(parsedCase);
  if (continuous && cracks)
    refuse(["continuous"], "A prescribed plane needs no tracking.", 'Remove "continuous" or "cracks".');
  if (nucleation && (!continuous || nucleation.on !== undefined || !nucleation.spacing))
    refuse(
      ["nucleation"],
      'Here "nucleation" takes only the "spacing" of continuous bands.',
      "To keep cracks out of a region, give it a material that never cracks.",
    );
  const built = buildSolidModel(
    parsedCase,
    context,
    (moduli, entry) => inelasticBulkOf(moduli, entry, strain),
    undefined,
    false,
  );
  const { body } = built.model;
  const linear = cellShape(body, 0).type === cellShape(body, 0).linear;
  const model = { ...built.model, meanVolume: volume ? volume === "mean" : linear };
  const fractures = materials.map((entry, index) =>
    within(["materials", index], () => fractureOf(entry, model.materials[index].young, body.dimension, plastic)),
  );
  if (!fractures.some(Boolean))
    context.warn('No material has a "tensileStrength" or an "onset", so nothing will crack.');
  const locking = lockingWarning(model);
  if (locking) context.warn(locking);
  const densities = materials.map(({ density }) => density);
  const { explicit, automaticStep } = loading;
  const initial = inelasticCracks(model, fractures, {
    modes,
    planes: planesOf(parsedCase, body.dimension),
    tracking: continuous ? { spacing: nucleation?.spacing } : undefined,
    automaticStep,
    explicit: explicit && { ...explicit, densities: densities.map((density) => density ?? 0) },
  });
  const quantities = Object.keys(initial.monitorsOf(new Float64Array(0), [initial.terms[0].createHistory()]));
  const analysis = { ...pathAnalysis(initial, loading, built.monitors, context, undefined, densities), quantities };
  return watching(analysis, explicit?.massScaling || explicit?.timeStep ? [VISCOSITY, SCALED_MASS] : [VISCOSITY]);
}
