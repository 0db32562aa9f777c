import { type DeformableBody, Lattice, type Scene } from "@fissura/embedded-dynamics";
import { InputError } from "@fissura/errors";
import { valueAt } from "@fissura/fe-core";
import { combineRegions, type Region, readStl, shapeDistance } from "@fissura/levelset";
import { type CaseContext, type CasePath, compileValue, type ShapeEntry, selectPlace, within } from "@fissura/workflow";
import type { DynamicFractureCase } from "./schema";

function requireVectors({ model, grid, gravity, bodies, rigidBodies, supports }: DynamicFractureCase): void {
  const dimension = model === "solid" ? 3 : 2;
  const check = (path: CasePath, ...vectors: (readonly number[] | undefined)[]): void => {
    if (vectors.every((vector) => !vector || vector.length === dimension)) return;
    throw new InputError(`This does not fit the model "${model}".`, `Give ${dimension} components.`, { path });
  };
  check(["grid"], grid.size, grid.cells, grid.origin);
  check(["gravity"], gravity);
  for (const [index, { velocity }] of bodies.entries()) check(["bodies", index, "velocity"], velocity);
  for (const [index, { z }] of supports.entries()) check(["supports", index, "z"], z === undefined ? z : [0, 0, 0]);
  for (const [index, { plane, sphere, velocity }] of rigidBodies.entries()) {
    const path = ["rigidBodies", index];
    check(path, plane?.point, plane?.normal, sphere?.center, velocity);
    if (plane && !plane.normal.some(Boolean))
      throw new InputError("The normal is zero.", "Point it to the free side.", { path });
  }
}

function buildBody(
  entry: DynamicFractureCase["bodies"][number],
  path: CasePath,
  dimension: number,
  context: CaseContext,
): DeformableBody {
  const regions = (key: string, shapes: readonly ShapeEntry[]): Region[] =>
    shapes.map(({ file, ...shape }, index) =>
      within([...path, key, index], () =>
        shapeDistance(file ? { surface: readStl(context.readFile(file)) } : shape, dimension),
      ),
    );
  const { shapes, holes, resistance, ...material } = entry;
  if (entry.plasticLimit && !entry.elasticLimit)
    throw new InputError("Nothing flows without an elastic limit.", 'Add "elasticLimit".', {
      path: [...path, "plasticLimit"],
    });
  const value = resistance === undefined ? undefined : compileValue(resistance, [...path, "resistance"]);
  return {
    ...material,
    shape: combineRegions(regions("shapes", shapes), regions("holes", holes)),
    resistance: typeof value === "function" ? (point) => valueAt(value, point, 1) : value,
  };
}

export function buildScene(parsedCase: DynamicFractureCase, context: CaseContext): Scene {
  requireVectors(parsedCase);
  const lattice = within(["grid"], () => new Lattice(parsedCase.grid));
  const grips = parsedCase.supports.map((support, index) => ({
    nodes: selectPlace(lattice.body, support.on, {
      need: "nodes",
      path: ["supports", index, "on"],
      warn: (message) => context.warn(message),
    }).nodes,
    displacement: (["x", "y", "z"] as const).map((axis) => {
      const entry = support[axis];
      return entry === undefined ? undefined : compileValue(entry, ["supports", index, axis]);
    }),
  }));
  const bodies = parsedCase.bodies.map((entry, index) =>
    buildBody(entry, ["bodies", index], lattice.dimension, context),
  );
  const { rigidBodies, gravity, front, collisions, solver, loading } = parsedCase;
  return { lattice, bodies, grips, rigidBodies, gravity, front, collisions, solver, duration: loading.duration };
}
