import { type Frame, simplexMesh } from "@fissura/fe-core";
import { distance, type Field, interpolate, nodesOfCell, type Point } from "@fissura/mesh";
import { frozenResistance, type InterfaceState } from "../damage/update";
import type { GrainProblem } from "../grain-problem";
import type { Stretch } from "../grid/cut-grains";
import type { GrainSpace } from "../space/grain-space";

/** The part of an interface that is nearest to one multiplier. */
export interface Dash {
  readonly ends: readonly Point[];
  /** The stretch that holds each end. */
  readonly stretches: readonly Stretch[];
  /** -1 where the interface cannot break. */
  readonly site: number;
}

export function displacementAt(space: GrainSpace, displacement: Float64Array, cell: number, at: Point): number[] {
  const { values } = space.at(cell, at);
  const nodes = nodesOfCell(space.body, cell);
  return [0, 1].map((axis) => nodes.reduce((sum, node, a) => sum + values[a] * displacement[2 * node + axis], 0));
}

export function dashesOf({ bonding, sites }: GrainProblem): Dash[] {
  const siteOf = new Map(sites.map(({ normal }, site) => [normal, site]));
  return bonding.bonds.flatMap(({ run, far, first, locations }) => {
    if (far < 0) return [];
    const [{ start }, { end }] = [run[0], run[run.length - 1]];
    const borders = [start, ...locations.slice(1).map((at, j) => interpolate(locations[j], at, 0.5)), end];
    const holders = borders.map(
      (at) => run.find((stretch) => distance(start, stretch.end) >= distance(start, at)) ?? run[run.length - 1],
    );
    return locations.map((_, j) => ({
      ends: borders.slice(j, j + 2),
      stretches: holders.slice(j, j + 2),
      site: siteOf.get(first + j) ?? -1,
    }));
  });
}

/** Both faces of every interface, each moving with its grain, and the parts that have broken. */
export function drawInterfaces(
  { space, sites }: GrainProblem,
  dashes: readonly Dash[],
  state: InterfaceState,
  displacement: Float64Array,
): Pick<Frame, "cracks" | "interfaces"> {
  const resistances = sites.map((_, site) => frozenResistance(sites, state, site));
  const field = (name: string, read: (site: number) => number): Field => ({
    name,
    components: 1,
    values: Float64Array.from({ length: 4 * dashes.length }, (_, node) =>
      resistances[dashes[node >> 2].site] ? read(dashes[node >> 2].site) : 0,
    ),
  });
  const moved = dashes.flatMap(({ ends, stretches }) =>
    (["near", "far"] as const).flatMap((side) =>
      ends.flatMap((at, end) => displacementAt(space, displacement, stretches[end][side], at)),
    ),
  );
  const nodeFields = [
    field("dissipation", (site) => state.dissipated[site] / (resistances[site]?.fractureEnergy ?? 1)),
    field("damage", (site) => state.damage[site]),
    field("failureMode", (site) => resistances[site]?.mode ?? 0),
    { name: "displacement", components: 2, values: Float64Array.from(moved) },
  ];
  const broken = dashes.filter(({ site }) => state.damage[site] === 1).map(({ ends }) => ends);
  const faces = simplexMesh(
    2,
    dashes.flatMap(({ ends }) => [ends, ends]),
    2,
  );
  return { cracks: [simplexMesh(2, broken, 2)], interfaces: dashes.length > 0 ? { ...faces, nodeFields } : undefined };
}

/** The length of interface that is damaged, and that is broken: in all, and in each of the four modes. */
export function failureOf(
  { sites }: GrainProblem,
  state: InterfaceState,
): { damaged: number; broken: number; brokenByMode: number[] } {
  const failure = { damaged: 0, broken: 0, brokenByMode: [0, 0, 0, 0] };
  sites.forEach(({ length }, site) => {
    const resistance = frozenResistance(sites, state, site);
    if (resistance) failure.damaged += length;
    if (!resistance || state.damage[site] < 1) return;
    failure.broken += length;
    failure.brokenByMode[resistance.mode - 1] += length;
  });
  return failure;
}
