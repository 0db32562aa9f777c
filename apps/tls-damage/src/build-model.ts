import { formatNumber, formatPoint, InputError } from "@fissura/errors";
import { type Monitor, refineModel, type SolidModel, valueAt } from "@fissura/fe-core";
import { type ElasticModuli, paraboloidalPlasticity } from "@fissura/materials";
import { Bisection, CellSearch, cellShape, cellSize, type Point } from "@fissura/mesh";
import { arctangentProfile, calibrate, type DamageModel, type Seed, type Strengths } from "@fissura/tls";
import {
  buildSoftening,
  buildSolidModel,
  type CaseContext,
  compileValue,
  selectPlace,
  within,
} from "@fissura/workflow";
import type { TlsDamageCase } from "./schema";

function strengthsOf(entry: TlsDamageCase["materials"][number], moduli: ElasticModuli, shared?: number): Strengths {
  const table = Array.isArray(entry.softening) ? buildSoftening(entry) : undefined;
  const { tensileStrength = table?.tensileStrength, fractureEnergy = table?.fractureEnergy, plasticity } = entry;
  const criticalEnergy = entry.criticalEnergy ?? (fractureEnergy ? undefined : shared);
  if (entry.criticalEnergy && fractureEnergy) {
    throw new InputError('Both "criticalEnergy" and "fractureEnergy" set the toughness.', "Give one of them.");
  }
  if ((tensileStrength || plasticity) && !criticalEnergy && !fractureEnergy) {
    throw new InputError("This material has no toughness.", 'Give it a "fractureEnergy" or a "criticalEnergy".');
  }
  const strengths = { ...entry, tensileStrength, fractureEnergy, criticalEnergy, plasticity: undefined };
  if (!plasticity) return strengths;
  if (!tensileStrength) {
    throw new InputError(
      "A material that yields needs the stress at which damage begins.",
      'Give it a "tensileStrength".',
    );
  }
  const law = within(["plasticity"], () => paraboloidalPlasticity(moduli, plasticity));
  const { compressiveStrength = tensileStrength } = entry;
  return { ...strengths, plasticity: { law, tensileStrength, compressiveStrength } };
}

/** Quadrilaterals are split into triangles. */
function triangulated(solid: SolidModel, monitors: Record<string, Monitor>): [SolidModel, Record<string, Monitor>] {
  const { body } = solid;
  if (body.dimension === 3 || body.cellCodes.every((_, cell) => cellShape(body, cell).cornerCount === 3)) {
    return [solid, monitors];
  }
  const { model, monitor } = refineModel(solid, new Bisection(body));
  return [model, Object.fromEntries(Object.entries(monitors).map(([name, entry]) => [name, monitor(entry)]))];
}

function varyingThickness(expression: string): SolidModel["thicknessAt"] {
  const value = compileValue(expression, ["thickness"]);
  return (x, y) => {
    const thickness = valueAt(value, [x, y], 1);
    if (thickness > 0) return thickness;
    throw new InputError(`The thickness is not positive at ${formatPoint([x, y])}.`, "Make it so all over the body.", {
      path: ["thickness"],
    });
  };
}

function warnOfIgnored({ tracking, materials, loading, tls }: TlsDamageCase, context: CaseContext): void {
  const ignored = [
    tracking && "tracking",
    loading.resolution && "resolution",
    tls.criticalEnergy &&
      materials.every((entry) => entry.criticalEnergy || entry.fractureEnergy || Array.isArray(entry.softening)) &&
      "tls.criticalEnergy, since every material has its own toughness",
    materials.some((entry) => entry.compressiveStrength && !entry.plasticity) &&
      "compressiveStrength without plasticity",
    ...(["shearStiffness", "friction", "contactStiffness"] as const).filter((key) =>
      materials.some((entry) => entry[key]),
    ),
  ].filter(Boolean);
  if (ignored.length > 0) context.warn(`The Thick Level Set has no use for ${ignored.join(", ")}.`);
}

/** A critical energy this many times that of the strength lets the stress pass the strength by over a tenth. */
const STRONGER = 1.25;

/** Says where a band cannot keep the strength or the softening curve that its material was given. */
function warnOfUnmatched(
  strengths: readonly Strengths[],
  materials: DamageModel["materials"],
  context: CaseContext,
): void {
  materials.forEach((material, index) => {
    if (!material || material.depthResistance) return;
    const { criticalEnergy, onsetEnergy = criticalEnergy, plasticity } = material;
    const { softening, fractureEnergy } = strengths[index];
    if (softening)
      context.warn(`materials[${index}] softens as the damage profile dictates, and not by its "softening".`);
    if (!fractureEnergy || plasticity || criticalEnergy <= STRONGER * onsetEnergy) return;
    context.warn(
      `In materials[${index}] the tensileStrength sets only the first damage. The resistance then grows to that of the ` +
        `fractureEnergy, and the stress can reach ${formatNumber(Math.sqrt(criticalEnergy / onsetEnergy), 2)} times the strength. ` +
        'To keep both, leave "length", "profile", "zoneSize" and "skeleton" out of "tls".',
    );
  });
}

export function buildDamageModel(
  parsedCase: TlsDamageCase,
  context: CaseContext,
): { model: DamageModel; monitors: Record<string, Monitor> } {
  const { tls, cracks, nucleation } = parsedCase;
  const { thickness } = parsedCase;
  const built = buildSolidModel({ ...parsedCase, thickness: typeof thickness === "string" ? 1 : thickness }, context);
  const thicknessAt = typeof thickness === "string" ? varyingThickness(thickness) : undefined;
  const [solid, monitors] = triangulated({ ...built.model, thicknessAt }, built.monitors);
  const { body } = solid;
  warnOfIgnored(parsedCase, context);
  const strengths = parsedCase.materials.map((entry, index) =>
    within(["materials", index], () => strengthsOf(entry, solid.materials[index], tls.criticalEnergy)),
  );
  const profile = tls.profile && arctangentProfile(tls.profile.c1, tls.profile.c3);
  const calibration = within(["tls"], () => calibrate(solid, strengths, { ...tls, profile }));
  warnOfUnmatched(strengths, calibration.materials, context);
  const cellsAt = (point: Point): number[] => CellSearch.of(body).near(point, 1e-6 * body.bounds.size);
  const seeds: Seed[] = (tls.seeds ?? []).map(({ polyline, point, halfWidth }) => ({
    polyline: polyline ?? [point as Point],
    halfWidth,
  }));
  const starts = cracks.flatMap(({ start, polyline }, index) => {
    const cells = (polyline ?? [start as Point]).flatMap(cellsAt);
    if (start && cells.length === 0) {
      throw new InputError(`The start ${formatPoint(start)} is outside the body.`, "Move it onto the body.", {
        path: ["cracks", index],
      });
    }
    if (!polyline) return cells;
    context.warn(
      `cracks[${index}] becomes a band that is fully damaged along it, and partly up to ${formatNumber(calibration.length, 3)} ` +
        "around it and beyond its tip. That is weaker than a sawn notch, and a monitor inside its core means nothing. " +
        "To model a notch, cut it out of the mesh.",
    );
    // The core must hold a chain of nodes to be cut through.
    const size = Math.min(calibration.length / 2, ...cells.map((cell) => cellSize(body, cell)));
    seeds.push({ polyline, halfWidth: calibration.length + 0.75 * size });
    return [];
  });
  const { on, spacing } = nucleation || {};
  const listedOnly = nucleation === false || (nucleation === undefined && cracks.length > 0);
  const chosen =
    on === undefined ? undefined : selectPlace(body, on, { need: "cells", path: ["nucleation", "on"] }).cells;
  const cells = listedOnly ? starts : chosen && [...starts, ...chosen];
  return {
    model: { ...tls, ...calibration, skeleton: calibration.skeleton, solid, seeds, nucleation: { cells, spacing } },
    monitors,
  };
}
