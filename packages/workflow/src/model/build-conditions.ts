import { InputError } from "@fissura/errors";
import type { Load, Monitor, Place, Support, Value } from "@fissura/fe-core";
import { type Body, selectAll } from "@fissura/mesh";
import type { CasePath } from "../app";
import type { SelectionEntry } from "../schema/fragments";
import type { SolidCase } from "../schema/solid-keys";
import { compileValue } from "./expression";
import { type Need, requireDimension, selectPlace } from "./places";

const AXES = ["x", "y", "z"] as const;

type Warn = (message: string) => void;

function requireAxis(axis: string, body: Body, path: CasePath): void {
  if (axis !== "z" || body.dimension === 3) return;
  throw new InputError("A plane or axisymmetric model has no z component.", 'Use x and y, or "model: solid".', {
    path,
  });
}

export function buildSupports(body: Body, entries: SolidCase["supports"], warn: Warn): Support[] {
  return entries.map((entry, index) => {
    const path = ["supports", index];
    if (AXES.every((axis) => entry[axis] === undefined)) {
      throw new InputError("This support holds no component.", 'Add those that it prescribes, such as "x: 0".', {
        path,
      });
    }
    const displacement = AXES.map((axis) => {
      const value = entry[axis];
      if (value === undefined) return undefined;
      requireAxis(axis, body, [...path, axis]);
      return compileValue(value, [...path, axis]);
    });
    return { on: selectPlace(body, entry.on, { need: "nodes", path: [...path, "on"], warn }), displacement };
  });
}

export function buildLoads(body: Body, entries: SolidCase["loads"]): Load[] {
  return entries.map(({ on, traction, pressure, bodyForce, force }, index): Load => {
    const path = ["loads", index];
    const place = (need: Need): Place => {
      if (on !== undefined) return selectPlace(body, on, { need, path: [...path, "on"] });
      if (bodyForce) return selectAll(body);
      throw new InputError("This load does not say where it acts.", 'Add "on", with a group, point or box.', { path });
    };
    const vector = (values: readonly (number | string)[], key: string): Value[] => {
      requireDimension(values, body, [...path, key]);
      return values.map((value, axis) => compileValue(value, [...path, key, axis]));
    };
    if (traction) return { on: place("facets"), traction: vector(traction, "traction") };
    if (bodyForce) return { on: place("cells"), bodyForce: vector(bodyForce, "bodyForce") };
    if (force) return { on: place("any"), force: vector(force, "force") };
    return { on: place("facets"), pressure: compileValue(pressure ?? 0, [...path, "pressure"]) };
  });
}

export function buildMonitors(
  body: Body,
  entries: SolidCase["monitors"],
  supports: readonly Support[],
  warn: Warn,
): Record<string, Monitor> {
  const build = (name: string, entry: SolidCase["monitors"][string]): Monitor => {
    const path = ["monitors", name];
    requireAxis(entry.component, body, [...path, "component"]);
    const component = AXES.indexOf(entry.component);
    const place = (on: SelectionEntry, need: Need, ...keys: CasePath): Place =>
      selectPlace(body, on, { need, path: [...path, ...keys], warn });
    if (entry.opening) {
      const [first, second] = entry.opening.map((on, end) => place(on, "any", "opening", end));
      return { opening: [first, second], component };
    }
    if (entry.reaction === undefined) {
      return { displacement: place(entry.displacement ?? "", "any", "displacement"), component };
    }
    const reaction = place(entry.reaction, "nodes", "reaction");
    const nodes = new Set(reaction.nodes);
    const holds = ({ on, displacement }: Support): boolean =>
      displacement[component] !== undefined && on.nodes.some((node) => nodes.has(node));
    if (!supports.some(holds)) warn(`The monitor "${name}" stays zero: no support holds ${entry.component} there.`);
    return { reaction, component };
  };
  return Object.fromEntries(Object.entries(entries).map(([name, entry]) => [name, build(name, entry)]));
}
