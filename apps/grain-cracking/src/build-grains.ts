import {
  assignMinerals,
  discOutline,
  type Grain,
  grainsOfCells,
  type Region,
  type Tessellation,
  tessellate,
  voronoiGrains,
} from "@fissura/cutfem-lagrange";
import { formatNumber, InputError, suggestName } from "@fissura/errors";
import { buildBody, type CaseContext, readTable, within } from "@fissura/workflow";
import type { GrainCrackingCase } from "./schema";

interface SourceGrain extends Grain {
  /** The group of the mesh file that it is part of. */
  readonly group?: string;
}

function specimenOf({ specimen }: GrainCrackingCase): Region | undefined {
  const { rectangle, disc, polygon } = specimen ?? {};
  if (disc) return { outline: discOutline(disc.diameter, disc.sides ?? 44, disc.center ?? [0, 0]) };
  if (!rectangle)
    return polygon && within(["specimen"], () => tessellate([{ name: "specimen", ...polygon }]).grains[0]);
  const [[width, height], [x, y]] = [rectangle.size, rectangle.origin ?? [0, 0]];
  return {
    outline: [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ],
  };
}

function tableGrains(fileName: string, context: CaseContext): Grain[] {
  const [names, x, y] = readTable(context.readFile(fileName), {
    fileName,
    columns: ["grain", "x", "y"],
    orInOrder: true,
  });
  const outlines = new Map<number, number[][]>();
  for (const [row, name] of names.entries()) outlines.set(name, [...(outlines.get(name) ?? []), [x[row], y[row]]]);
  return [...outlines].map(([name, outline]) => ({ name: String(name), outline }));
}

function meshGrains(file: string, context: CaseContext): SourceGrain[] {
  let body: ReturnType<typeof buildBody>;
  try {
    body = buildBody({ file }, 2, context);
  } catch (error) {
    throw error instanceof InputError && error.location.file === undefined
      ? new InputError(error.message, error.fix)
      : error;
  }
  if (body.dimension !== 2) throw new InputError("This mesh is solid.", "Give a plane one.");
  // A cell belongs to its smallest group, so a group of the whole body does no harm.
  const groups = body.groups.toSorted((a, b) => a.cells.length - b.cells.length);
  const free = new Set(body.cellCodes.keys());
  const grains = groups.flatMap(({ name, cells }) =>
    grainsOfCells(
      body,
      cells.filter((cell) => free.delete(cell)),
      name,
    ).map((grain) => ({ ...grain, group: name })),
  );
  if (free.size === 0) return grains;
  throw new InputError(
    `${free.size} of ${body.cellCount} cells are in no group.`,
    "Give each grain a physical surface or an element set.",
  );
}

function sourceGrains(
  { grains }: GrainCrackingCase,
  specimen: Region | undefined,
  context: CaseContext,
): SourceGrain[] {
  const { voronoi, polygons = [], table, mesh, seed } = grains;
  if (mesh !== undefined) return within(["mesh"], () => meshGrains(mesh, context));
  if (!specimen)
    throw new InputError('These grains need a "specimen" to fill.', "Give its rectangle, disc or polygon.");
  if (table !== undefined) return within(["table"], () => tableGrains(table, context));
  if (voronoi) return voronoiGrains(specimen, { ...voronoi, seed });
  return polygons.map((polygon, index) => ({ ...polygon, name: polygon.name ?? String(index + 1) }));
}

/** @throws InputError unless a material has this name */
export function materialNamed({ materials }: GrainCrackingCase, name: string): number {
  const index = materials.findIndex((material) => material.name === name);
  if (index >= 0) return index;
  throw new InputError(
    `There is no material "${name}".`,
    suggestName(
      name,
      materials.flatMap((material) => material.name ?? []),
    ),
  );
}

function assignMaterials(
  parsed: GrainCrackingCase,
  tessellation: Tessellation,
  source: readonly SourceGrain[],
): number[] {
  const fractions = parsed.materials.map(({ fraction = 0 }) => fraction);
  const sum = fractions.reduce((a, b) => a + b);
  if (sum > 0 && Math.abs(sum - 1) > 0.011) {
    throw new InputError(`The fractions sum to ${formatNumber(sum)}.`, "Make them sum to 1.", { path: ["materials"] });
  }
  const assigned = sum > 0 ? assignMinerals(tessellation, { ...parsed.grains, fractions }) : source.map(() => 0);
  parsed.materials.forEach(({ on = [] }, index) => {
    for (const name of on.map(String)) {
      const chosen = [...source.keys()].filter((grain) => [source[grain].name, source[grain].group].includes(name));
      for (const grain of chosen) assigned[grain] = index;
      if (chosen.length > 0) continue;
      const names = source.map((grain) => grain.group ?? grain.name);
      throw new InputError(`There is no grain "${name}".`, suggestName(name, names), {
        path: ["materials", index, "on"],
      });
    }
  });
  parsed.grains.polygons?.forEach(({ material }, grain) => {
    if (material !== undefined)
      assigned[grain] = within(["grains", "polygons", grain, "material"], () => materialNamed(parsed, material));
  });
  return assigned;
}

/** The grains of the specimen, and each one's position in `materials`. */
export function buildGrains(
  parsed: GrainCrackingCase,
  context: CaseContext,
): { tessellation: Tessellation; grainMaterial: number[] } {
  const specimen = specimenOf(parsed);
  const source = within(["grains"], () => sourceGrains(parsed, specimen, context));
  const tessellation = within(["grains"], () => tessellate(source, specimen));
  const grainMaterial = assignMaterials(parsed, tessellation, source);
  for (const index of parsed.materials.keys())
    if (!grainMaterial.includes(index)) context.warn(`No grain is of materials[${index}].`);
  return { tessellation, grainMaterial };
}
