import {
  type GrainLoad,
  type GrainModel,
  type GrainMonitor,
  type GrainPlace,
  withPlatens,
} from "@fissura/cutfem-lagrange";
import { InputError } from "@fissura/errors";
import { type CaseContext, type CasePath, compileValue, elasticModuli, within } from "@fissura/workflow";
import { buildGrains } from "./build-grains";
import { buildLaws } from "./build-laws";
import type { GrainCrackingCase, PlaceEntry } from "./schema";

/** Platens are this many times as stiff as the stiffest material. */
const RIGID = 1000;

/** The schema has checked that a place has exactly one form. */
const placeOf = (entry: PlaceEntry): GrainPlace => entry as GrainPlace;

function proportional(entry: number | string, path: CasePath): ReturnType<typeof compileValue> {
  if (typeof entry === "string" && /\bt\b/.test(entry)) {
    throw new InputError(
      'An expression cannot use "t" here, since the load factor is a result.',
      "Give the value at a load factor of 1.",
      { path },
    );
  }
  return compileValue(entry, path);
}

function loadOf(
  { on, traction, force = [0, 0], pressure }: GrainCrackingCase["loads"][number],
  index: number,
): GrainLoad {
  const vector = (key: string, values: readonly (number | string)[]): ReturnType<typeof compileValue>[] =>
    values.map((value, axis) => proportional(value, ["loads", index, key, axis]));
  if (pressure !== undefined)
    return { on: placeOf(on), pressure: proportional(pressure, ["loads", index, "pressure"]) };
  return traction
    ? { on: placeOf(on), traction: vector("traction", traction) }
    : { on: placeOf(on), force: vector("force", force) };
}

function monitorOf(entry: GrainCrackingCase["monitors"][string]): GrainMonitor {
  const { reaction, displacement = "top", opening, traction } = entry;
  const names = traction ? ["normal", "shear"] : ["x", "y"];
  const component = names.indexOf(entry.component);
  if (component < 0) {
    throw new InputError(`This monitor has no component "${entry.component}".`, `Give "${names.join('" or "')}".`, {
      path: ["component"],
    });
  }
  if (traction) return { traction, component };
  if (opening) return { opening: [placeOf(opening[0]), placeOf(opening[1])], component };
  return reaction ? { reaction: placeOf(reaction), component } : { displacement: placeOf(displacement), component };
}

export function buildModel(parsed: GrainCrackingCase, context: CaseContext): GrainModel {
  const { platens, thickness, stiffness, stiffnessRatio, formulation } = parsed;
  if (stiffness !== undefined && stiffnessRatio !== undefined) {
    throw new InputError('Both "stiffness" and "stiffnessRatio" are given.', "Keep one.", { path: ["stiffnessRatio"] });
  }
  const materials = parsed.materials.map(({ young, poisson, shearModulus, bulkModulus }, index) =>
    within(["materials", index], () => elasticModuli({ young, poisson, shearModulus, bulkModulus })),
  );
  const lawAt = buildLaws(parsed);
  const { tessellation: bare, grainMaterial } = buildGrains(parsed, context);
  const tessellation = platens ? within(["platens"], () => withPlatens(bare, platens.thickness)) : bare;
  if (platens) {
    grainMaterial.push(materials.length, materials.length);
    materials.push({
      young: platens.young ?? RIGID * Math.max(...materials.map(({ young }) => young)),
      poisson: platens.poisson ?? 0,
    });
  }
  const [across, up] = parsed.grid.cells;
  const taller = (tessellation.box[3] - tessellation.box[1]) / (bare.box[3] - bare.box[1]);
  return {
    ...{ tessellation, materials, grainMaterial, thickness, stiffness, stiffnessRatio, formulation },
    kind: parsed.model,
    grid: { ...parsed.grid, cells: [across, Math.round(up * taller)] },
    lawBetween: (near, far, at) =>
      far < bare.grains.length ? lawAt(grainMaterial[near], grainMaterial[far], at) : undefined,
    supports: parsed.supports.map((support, index) => ({
      on: placeOf(support.on),
      displacement: (["x", "y"] as const).map((axis) => {
        const value = support[axis];
        return value === undefined ? undefined : proportional(value, ["supports", index, axis]);
      }),
    })),
    loads: parsed.loads.map(loadOf),
    monitors: Object.fromEntries(
      Object.entries(parsed.monitors).map(([name, entry]) => [
        name,
        within(["monitors", name], () => monitorOf(entry)),
      ]),
    ),
  };
}
