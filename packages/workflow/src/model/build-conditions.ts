import { InputError } from "@fissura/errors";
import type { Load, Monitor, Place, Support, Value } from "@fissura/fe-core";
import { type Body, nodePosition, nodesOfCell, nodesOfFacet, selectAll } from "@fissura/mesh";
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

/**
 * Compiles a value, and tries an expression of position alone where it will act, so that `check` finds its faults.
 * A load is tried inside its sides or cells, since it may be singular at a node and still have a finite total.
 */
function valueOn(body: Body, on: Place, need: Need, entry: number | string, path: CasePath): Value {
  const value = compileValue(entry, path);
  if (typeof value === "number" || /\bt\b/.test(String(entry))) return value;
  const tryAt = (position: readonly number[]): number => value(position[0], position[1], position[2] ?? 0, 1);
  const inside = (nodes: ArrayLike<number>): number[] => {
    const [first, second, last] = [0, 1, nodes.length - 1].map((k) => nodePosition(body, nodes[k]));
    return first.map((x, axis) => 0.47 * x + 0.32 * second[axis] + 0.21 * last[axis]);
  };
  if (on.point) tryAt(on.point);
  else if (need === "nodes") for (const node of on.nodes) tryAt(nodePosition(body, node));
  else if (need !== "facets" && on.cells.length > 0)
    for (const cell of on.cells) tryAt(inside(nodesOfCell(body, cell)));
  else for (const facet of on.facets) tryAt(inside(nodesOfFacet(body, facet)));
  return value;
}

export function buildSupports(body: Body, entries: SolidCase["supports"], warn: Warn): Support[] {
  return entries.map((entry, index) => {
    const path = ["supports", index];
    if (AXES.every((axis) => entry[axis] === undefined)) {
      throw new InputError("This support holds no component.", 'Add those that it prescribes, such as "x: 0".', {
        path,
      });
    }
    const on = selectPlace(body, entry.on, { need: "nodes", path: [...path, "on"], warn });
    const displacement = AXES.map((axis) => {
      const value = entry[axis];
      if (value === undefined) return undefined;
      requireAxis(axis, body, [...path, axis]);
      return valueOn(body, on, "nodes", value, [...path, axis]);
    });
    return { on, displacement };
  });
}

export function buildLoads(body: Body, entries: SolidCase["loads"]): Load[] {
  return entries.map(({ on: where, traction, pressure, bodyForce, force }, index): Load => {
    const path = ["loads", index];
    if (where === undefined && !bodyForce) {
      throw new InputError("This load does not say where it acts.", 'Add "on", with a group, point or box.', { path });
    }
    const need = bodyForce ? "cells" : force ? "any" : "facets";
    const on = where === undefined ? selectAll(body) : selectPlace(body, where, { need, path: [...path, "on"] });
    const vector = (values: readonly (number | string)[], key: string): Value[] => {
      requireDimension(values, body, [...path, key]);
      return values.map((value, axis) => valueOn(body, on, need, value, [...path, key, axis]));
    };
    if (traction) return { on, traction: vector(traction, "traction") };
    if (bodyForce) return { on, bodyForce: vector(bodyForce, "bodyForce") };
    if (force) return { on, force: vector(force, "force") };
    return { on, pressure: valueOn(body, on, need, pressure ?? 0, [...path, "pressure"]) };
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
