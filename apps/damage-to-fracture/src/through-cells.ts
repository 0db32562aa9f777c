import { InputError } from "@fissura/errors";
import { type PlaneCrack, polylinesOf } from "@fissura/fe-core";
import type { Body } from "@fissura/mesh";
import { type Fluid, type FluidValue, fracturedRock, type RockMaterial } from "@fissura/poromechanics";
import {
  type Analysis,
  buildSolidModel,
  type CaseContext,
  type CasePath,
  compileValue,
  pathAnalysis,
  selectPlace,
} from "@fissura/workflow";
import type { MeshedCase } from "./schema";

const MONITORS = [
  "crackLength",
  "largestOpening",
  "damage",
  "damageEnergy",
  "tipEnergy",
  "injectionPressure",
  "injectedVolume",
  "storedVolume",
  "fractureVolume",
  "drainedVolume",
];

/** Here t is the time, and an expression without it is constant. */
function timedValue(entry: number | string, path: CasePath): FluidValue {
  const value = compileValue(entry, path);
  if (typeof value === "number") return value;
  return /\bt\b/.test(String(entry)) ? (x, y, time) => value(x, y, 0, time) : (x, y) => value(x, y, 0, 1);
}

function fluidOf(entry: NonNullable<MeshedCase["fluid"]>, body: Body): Fluid {
  const inside = (point: number[], path: CasePath): number[] =>
    selectPlace(body, { point }, { need: "any", path }) && point;
  return {
    ...entry,
    compressibility: entry.bulkModulus && 1 / entry.bulkModulus,
    pressures: entry.pressures.map(({ on, pressure }, k) => ({
      on: selectPlace(body, on, { need: "nodes", path: ["fluid", "pressures", k, "on"] }),
      value: timedValue(pressure, ["fluid", "pressures", k, "pressure"]),
    })),
    inflows: entry.inflows.map(({ on, flux }, k) => ({
      on: selectPlace(body, on, { need: "facets", path: ["fluid", "inflows", k, "on"] }),
      value: timedValue(flux, ["fluid", "inflows", k, "flux"]),
    })),
    injections: entry.injections.map(({ at, rate }, k) => ({
      at: inside(at, ["fluid", "injections", k, "at"]),
      value: timedValue(rate, ["fluid", "injections", k, "rate"]),
    })),
    gauges: Object.entries(entry.gauges).map(([name, at]) => ({ name, at: inside(at, ["fluid", "gauges", name]) })),
  };
}

function materialOf({
  permeability,
  damagePermeability,
  biot = 1,
  biotModulus,
  ...rest
}: MeshedCase["materials"][number]): RockMaterial {
  return {
    ...rest,
    pores: permeability
      ? { permeability, damagePermeability, biot, storage: biotModulus ? 1 / biotModulus : 0 }
      : undefined,
  };
}

/** Cracks that grow through the cells, in dry or saturated rock. */
export function throughCells(parsed: MeshedCase, context: CaseContext): Analysis {
  const { loading, fluid, inSitu, deductDamage, growth } = parsed;
  if (!loading.to)
    throw new InputError("This analysis needs levels to reach.", 'Give "to", such as [1].', { path: ["loading"] });
  if (Boolean(fluid) !== Boolean(loading.times))
    throw new InputError(
      fluid ? "A fluid needs time to flow." : "Without a fluid, time has no effect.",
      fluid ? 'Give "times", one for each entry of "to".' : 'Remove "times".',
      { path: ["loading"] },
    );
  const taken = Object.keys(fluid?.gauges ?? {}).find(
    (name) => [...MONITORS, "time"].includes(name) || name in parsed.monitors,
  );
  if (taken)
    throw new InputError(`There is already a monitor called "${taken}".`, "Give this gauge another name.", {
      path: ["fluid", "gauges", taken],
    });
  const { model: solid, monitors } = buildSolidModel(parsed, context);
  const rock = fracturedRock({
    solid,
    materials: parsed.materials.map(materialOf),
    cracks: parsed.cracks as PlaneCrack[],
    fluid: fluid && { ...fluidOf(fluid, solid.body), duration: loading.times?.at(-1) },
    inSitu,
    deductDamage,
    increment: growth?.increment,
  });
  for (const warning of rock.warnings) context.warn(warning);
  const analysis = pathAnalysis(
    rock,
    { tolerance: 1e-7, ...loading, mass: fluid && "none" },
    monitors,
    context,
    ({ cracks, laws }) => {
      const grown = laws.filter((law) => law !== null);
      const mean = (key: "strength" | "fractureEnergy"): number =>
        grown.reduce((sum, law) => sum + law[key], 0) / grown.length;
      return {
        cracks: polylinesOf(cracks).map((polyline) => ({ polyline })),
        results:
          grown.length > 0 ? { cohesiveStrength: mean("strength"), cohesiveEnergy: mean("fractureEnergy") } : undefined,
      };
    },
  );
  return { ...analysis, quantities: [...MONITORS, ...Object.keys(fluid?.gauges ?? {}), ...(fluid ? ["time"] : [])] };
}
