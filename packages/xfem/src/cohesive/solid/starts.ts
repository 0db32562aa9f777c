import { formatPoint, InputError } from "@fissura/errors";
import { type CohesiveSolid, strengthOf } from "@fissura/fe-core";
import {
  across,
  type Body,
  CellSearch,
  cellSize,
  distance,
  dot,
  interpolate,
  minus,
  norm,
  type Point,
  unit,
} from "@fissura/mesh";
import { cellAt, changesSign, clearOfNodes, heightsAbove } from "./cell-geometry";
import type { Criterion } from "./criterion";
import type { CutCells } from "./cut-cells";
import { orientedLike, unitNormal } from "./notch";
import type { Plane, Start } from "./state";

/** A point, and the cell that holds it. */
interface Station {
  readonly at: Point;
  readonly cell: number;
}

/** A place where a crack may begin. */
export interface Site {
  /** One point, or points along a line. */
  readonly stations: readonly Station[];
  readonly direction?: Point;
  readonly normal?: Point;
}

/** The first cells of a crack. */
export interface Seed {
  readonly plane: Plane;
  readonly cells: readonly number[];
  /** Stress over strength. */
  readonly ratio: number;
}

function cellsAround(body: Body, { at, cell }: Station): number[] {
  return [cell, ...CellSearch.of(body).near(at, 1e-3 * cellSize(body, cell))];
}

function stationsAlong(body: Body, [start, end]: readonly Point[]): Station[] {
  const stations: Station[] = [];
  const length = distance(start, end);
  for (let along = 0; ; ) {
    const at = interpolate(start, end, length > 0 ? along / length : 0);
    const cell = cellAt(body, at);
    if (cell !== undefined) stations.push({ at, cell });
    if (along === length) return stations;
    along = Math.min(length, along + (cell === undefined ? length / 1000 : cellSize(body, cell) / 4));
  }
}

/** @throws InputError if the start lies outside the body or where nothing cracks, or its normal does not fit */
export function siteOf(solid: CohesiveSolid, given: Start, crack: number): Site {
  const { body } = solid.model;
  const path = ["cracks", crack, "line" in given ? "line" : "start"];
  const ends = "line" in given ? given.line : [given.start, given.start];
  if (ends.some((point) => point.length !== 3)) {
    throw new InputError("A point of a solid has three coordinates.", "Give it as [x, y, z].", { path });
  }
  const stations = stationsAlong(body, ends);
  if (stations.length === 0) {
    throw new InputError(
      `The crack starts at ${formatPoint(ends[0])}, outside the body.`,
      `The body lies between ${formatPoint(body.bounds.min)} and ${formatPoint(body.bounds.max)}.`,
      { path },
    );
  }
  const cracks = (station: Station): boolean =>
    cellsAround(body, station).some((cell) => Number.isFinite(strengthOf(solid, cell)));
  if (solid.cohesive.some(Boolean) && !stations.some(cracks)) {
    throw new InputError(
      `The material at ${formatPoint(ends[0])}, where the crack starts, never cracks.`,
      'Give it a "tensileStrength" and a "fractureEnergy", or move the start.',
      { path },
    );
  }
  const direction = distance(ends[0], ends[1]) > 0 ? unit(minus(ends[1], ends[0])) : undefined;
  const normalPath = ["cracks", crack, "normal"];
  const normal = given.normal && unitNormal(given.normal, normalPath);
  if (direction && normal && Math.abs(dot(direction, normal)) > 1e-3) {
    throw new InputError("The line does not lie in the crack's plane.", "Give a normal at right angles to the line.", {
      path: normalPath,
    });
  }
  return { stations, direction, normal };
}

/** The cells that a crack would cut first at a site; none if the stress gives it no plane there. */
export function seedAt(solid: CohesiveSolid, cuts: CutCells, criterion: Criterion, site: Site): Seed | undefined {
  const { body } = cuts;
  const stations = site.stations.filter(({ cell }) => !cuts.byCell.has(cell));
  if (stations.length === 0) return undefined;
  const averages = stations.map(({ at, cell }) => criterion.average(at, cell));
  const mean = (key: "stress" | "gradient"): Float64Array =>
    averages[0][key].map((_, k) => averages.reduce((sum, average) => sum + average[key][k], 0) / averages.length);
  const principal = site.normal ?? criterion.direction({ stress: mean("stress"), gradient: mean("gradient") });
  const normal = site.direction ? across(principal, site.direction) : principal;
  if (norm(normal) < 1e-3) return undefined;
  const near = stations.map((station) => cellsAround(body, station));
  const strength = (cell: number): number => strengthOf(solid, cell);
  const through = orientedLike(cuts, { point: stations[0].at, normal: unit(normal) });
  const { plane, cells: crossed } = clearOfNodes(body, [...new Set(near.flat())], through, strength);
  const cells = crossed.filter(
    (cell) =>
      Number.isFinite(strength(cell)) &&
      !cuts.byCell.has(cell) &&
      changesSign(cuts.settle(cell, heightsAbove(body, cell, plane))),
  );
  const prescribed = site.normal !== undefined || site.direction !== undefined;
  const ratios = near.flatMap((around, k) =>
    around
      .filter((cell) => cells.includes(cell))
      .map((cell) => criterion.ratio(cell, averages[k], plane.normal, prescribed)),
  );
  return cells.length > 0 ? { plane, cells, ratio: Math.max(...ratios) } : undefined;
}
