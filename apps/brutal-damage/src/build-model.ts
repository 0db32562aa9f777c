import { type BrittleModel, type BrittleStep, pointsOn, type Shape, type SideCondition } from "@fissura/bem-mode-iii";
import { InputError } from "@fissura/errors";
import type { Point } from "@fissura/mesh";
import { type CasePath, compileValue } from "@fissura/workflow";
import type { BrutalDamageCase, SidesEntry } from "./schema";
import { Sides } from "./sides";

type Field = (point: Point) => number;

export interface BuiltModel {
  readonly model: BrittleModel;
  readonly monitors: readonly (readonly [name: string, read: (step: BrittleStep) => number])[];
}

function outlineOf({
  rectangle,
  circle,
  ellipse,
  polygon,
  elementsPerLoop,
}: BrutalDamageCase["boundary"]): Point[] | undefined {
  if (circle) return pointsOn({ circle }, elementsPerLoop);
  if (ellipse) return pointsOn({ ellipse }, elementsPerLoop);
  if (!rectangle) return polygon;
  const {
    origin: [x, y],
    size: [width, height],
  } = rectangle;
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

function fieldOf(entry: number | string, path: CasePath): Field {
  const value = compileValue(entry, path);
  if (typeof value === "number") return () => value;
  return ([x, y]) => {
    const unit = value(x, y, 0, 1);
    if (Math.abs(value(x, y, 0, 2) - 2 * unit) <= 1e-9 * Math.abs(unit)) return unit;
    throw new InputError("This value is not in proportion to the load factor.", "Leave t out of it.", { path });
  };
}

export function buildModel({
  boundary,
  materials,
  supports,
  loads,
  monitors,
  growth,
  thickness,
}: BrutalDamageCase): BuiltModel {
  const given = outlineOf(boundary);
  const watched = Object.values(monitors).map(({ reaction, displacement }) => reaction ?? displacement);
  const sides = given && new Sides(given, [...[...supports, ...loads].map(({ on }) => on), ...watched]);
  const select = (entry: SidesEntry | undefined, path: CasePath): number[] => {
    if (!sides)
      throw new InputError("An infinite medium has no sides.", 'Load it by a "remoteStress" alone.', { path });
    if (entry === undefined) throw new InputError("The load does not say where it acts.", 'Give "on".', { path });
    return sides.select(entry, path);
  };
  const conditions: (SideCondition | undefined)[] = [];
  supports.forEach(({ on, z }, index) => {
    const displacement = fieldOf(z, ["supports", index, "z"]);
    for (const side of select(on, ["supports", index, "on"])) conditions[side] = { displacement };
  });
  const held = new Set(conditions.flatMap((condition, side) => (condition ? [side] : [])));
  const tractions = new Map<number, Field[]>();
  let remoteStress: Point | undefined;
  loads.forEach((load, index) => {
    if (load.remoteStress) {
      remoteStress = load.remoteStress.map((stress, axis) => stress + (remoteStress?.[axis] ?? 0));
      return;
    }
    const path = ["loads", index, "on"];
    const loaded = select(load.on, path);
    if (loaded.some((side) => held.has(side)))
      throw new InputError("This load acts on a side that is supported.", "Load only free sides.", { path });
    const area = thickness * (sides?.lengthOf(loaded) ?? 0);
    const traction = fieldOf(load.traction ?? (load.force ?? 0) / area, ["loads", index, "traction"]);
    for (const side of loaded) tractions.set(side, [...(tractions.get(side) ?? []), traction]);
  });
  for (const [side, fields] of tractions)
    conditions[side] = { traction: (point) => fields.reduce((sum, field) => sum + field(point), 0) };
  const { holes, elementsPerLoop } = boundary;
  return {
    model: {
      ...materials[0],
      outline: sides?.corners,
      conditions,
      remoteStress,
      holes: holes as Shape[],
      elementsPerLoop,
      depth: growth.depth,
    },
    monitors: Object.entries(monitors).map(([name, { reaction, displacement }]) => {
      const path = ["monitors", name];
      const chosen = select(reaction ?? displacement, path);
      if (reaction === undefined) return [name, (step) => step.onSides(chosen).displacement];
      const supported = chosen.filter((side) => held.has(side));
      if (supported.length === 0)
        throw new InputError(
          "Nothing is supported there, so there is no reaction.",
          "Name a side that has a support.",
          { path },
        );
      return [name, (step) => thickness * step.onSides(supported).force];
    }),
  };
}
