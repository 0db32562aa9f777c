import { formatNumber, formatPoint, InputError, suggestName } from "@fissura/errors";
import type { Place } from "@fissura/fe-core";
import { type Body, type Group, nodePosition, selectBox, selectPoint } from "@fissura/mesh";
import type { CasePath } from "../app";
import type { SelectionEntry } from "../schema/fragments";
import { containsPoint, isOnSampledCurve } from "./contains-point";

/** What a use needs of a selection. With `any`, a point acts where it is; with `nodes`, at the nearest node. */
export type Need = "any" | "nodes" | "facets" | "cells";

/** A box is widened, and a point counts as a node, within this share of the body's size. */
const CLOSE = 1e-6;

/**
 * Finds the part of a body that an `on` names.
 * @throws InputError if there is no such part, or it lacks what its use needs
 */
export function selectPlace(
  body: Body,
  entry: SelectionEntry,
  { need, path, warn }: { need: Need; path: CasePath; warn?: (message: string) => void },
): Place {
  const refuse = (cause: string, fix: string): never => {
    throw new InputError(cause, fix, { path });
  };
  const extent = `The body spans ${formatPoint(body.bounds.min)} to ${formatPoint(body.bounds.max)}.`;
  const side = body.dimension === 2 ? "edges" : "faces";
  const require = (place: Place, name: string): Place => {
    if (need === "cells" && place.cells.length === 0) {
      refuse(`${name} holds no cells.`, "Name a group of cells, or give a box that holds their centres.");
    }
    if (need === "facets" && place.facets.length === 0) {
      refuse(
        `${name} holds no ${side}, which a traction or pressure needs.`,
        `Name a group of boundary ${side}, or give a box around whole ones. At a point, use "force".`,
      );
    }
    if (place.nodes.length === 0) refuse(`${name} holds no nodes of the body.`, extent);
    return place;
  };

  if (typeof entry !== "object") {
    const { name, nodes, cells, facets } = findGroup(body, String(entry), refuse);
    return require({ nodes, cells, facets }, `The group "${name}"`);
  }
  for (const position of entry.box ?? [entry.point ?? []]) requireDimension(position, body, path);
  if (entry.box) {
    const [first, second] = entry.box;
    const corner = (pick: (a: number, b: number) => number): number[] => first.map((a, axis) => pick(a, second[axis]));
    const name = `The box from ${formatPoint(first)} to ${formatPoint(second)}`;
    return require(selectBox(body, corner(Math.min), corner(Math.max)), name);
  }
  const point = entry.point ?? [];
  const { distance, ...nearest } = selectPoint(body, point);
  const node = nodePosition(body, nearest.nodes[0]);
  const tolerance = CLOSE * body.bounds.size;
  if (distance > tolerance && !containsPoint(body, point, tolerance) && !isOnSampledCurve(body, point)) {
    refuse(
      `The point ${formatPoint(point)} is outside the body.`,
      `The nearest node is ${formatPoint(node)}. ${extent}`,
    );
  }
  if (need === "nodes" && distance > tolerance) {
    warn?.(
      `There is no node at ${formatPoint(point)}, so the nearest is used: ${formatPoint(node)}, ${formatNumber(distance)} away.`,
    );
  }
  return require({ ...nearest, point: need === "nodes" ? node : point }, `The point ${formatPoint(point)}`);
}

/** @throws InputError unless there is one entry for each axis of the body */
export function requireDimension(entries: readonly unknown[], body: Body, path: CasePath): void {
  if (entries.length === body.dimension) return;
  throw new InputError(
    `This has ${entries.length} components, but the model has ${body.dimension} axes.`,
    body.dimension === 2 ? "Give [x, y], and write numbers with a point, not a decimal comma." : "Give [x, y, z].",
    { path },
  );
}

function findGroup(body: Body, name: string, refuse: (cause: string, fix: string) => never): Group {
  const fold = (text: string): string => text.normalize().trim().toLowerCase();
  const exact = body.groups.find((group) => group.name === name);
  const alike = exact ? [exact] : body.groups.filter((group) => fold(group.name) === fold(name));
  if (alike.length === 1) return alike[0];
  if (alike.length > 1) {
    refuse(
      `"${name}" could be the group ${alike.map((group) => `"${group.name}"`).join(" or ")}.`,
      "Write it in the same letter case as the mesh does.",
    );
  }
  const names = body.groups.map((group) => group.name);
  return refuse(
    `The mesh has no group "${name}".`,
    names.length > 0
      ? suggestName(name, names)
      : "It has no groups at all. Select with { box: ... } or { point: ... }.",
  );
}
