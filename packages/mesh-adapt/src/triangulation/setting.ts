import { InputError } from "@fissura/errors";
import { elementOf, type Load, type Monitor, type Place, type SolidModel, type Value } from "@fissura/fe-core";
import { hasPotential, type Material, planeStress } from "@fissura/materials";
import {
  type Body,
  type CellShape,
  cellOfFacet,
  cellShape,
  distance,
  FACETS_PER_CELL,
  nodePosition,
  nodesOfCell,
  nodesOfFacet,
} from "@fissura/mesh";
import { type Cell, type Edge, INNER, PLAIN } from "./cell";
import { CellMapping } from "./cell-mapping";
import type { TriangulationState } from "./triangulation";

/**
 * Which new nodes join a place: none for `points`, those between two of its nodes for `nodes`, and those on its
 * facets or in its cells for `surface` and `volume`.
 */
export type Spread = "points" | "nodes" | "surface" | "volume";

export interface TrackedPlace {
  readonly place: Place;
  readonly spread: Spread;
  /** Whether its nodes may not move, since a value on it is an expression. */
  readonly pinned: boolean;
}

/** The facet of a `Mesh` that lies opposite a corner. */
export function facetOpposite({ facets }: CellShape, corner: number): number {
  return facets.findIndex((facet) => !facet.includes(corner));
}

function spreadOf(body: Body, { point, nodes, cells, facets }: Place, held: boolean): Spread {
  if (point || (!held && cells.length + facets.length === 0)) return "points";
  const chosen = new Set(nodes);
  const filled = cells.length > 0 && cells.every((cell) => nodesOfCell(body, cell).every((node) => chosen.has(node)));
  const onFacets = new Set(Array.from(facets).flatMap((facet) => nodesOfFacet(body, facet)));
  if (!filled && nodes.every((node) => onFacets.has(node))) return "surface";
  return cells.length > 0 && !held ? "volume" : "nodes";
}

function valuesOf({ on: _, ...load }: Load): Value[] {
  return Object.values(load).flat();
}

function requireAdaptable({ body, kind, materials, meanVolume, contacts, thicknessAt, loads }: SolidModel): void {
  const shape = cellShape(body, 0);
  const refuse = (cause: string, fix: string, ...path: (string | number)[]): never => {
    throw new InputError(cause, fix, { path });
  };
  if (shape.cornerCount !== body.dimension + 1 || body.cellCodes.some((code) => code !== body.cellCodes[0]))
    refuse("Adaption needs triangles or tetrahedra of one kind.", "Mesh with tri3, tri6, tet4 or tet10.", "mesh");
  if (kind === "axisymmetric" || thicknessAt)
    refuse("Adaption needs a solid, or a plane body of one thickness.", 'Use "model: solid".', "model");
  if (contacts) refuse("Contacts cannot be carried to a new mesh.", "Remove them, or the adaption.", "contacts");
  if (meanVolume && shape.type !== shape.linear && kind !== "plane-stress")
    refuse("Adaption takes the change of volume point by point.", 'Remove "volume".', "volume");
  const lacking = materials.findIndex((law) => !hasPotential(law));
  if (lacking >= 0) {
    refuse(
      "This material has no incremental energy by which to judge a mesh.",
      "Use the variational integrator and no damage, or remove the adaption.",
      "materials",
      lacking,
    );
  }
  loads.forEach(({ on: { point, nodes } }, index) => {
    if (point && distance(point, nodePosition(body, nodes[0])) > 1e-6 * body.bounds.size)
      refuse("With adaption, a force at a point must act at a node.", "Move it to one, or spread it.", "loads", index);
  });
}

/** What no change of the mesh touches: the laws, and the labels by which supports, loads, monitors and groups live on. */
export class Setting {
  readonly laws: readonly Material[];
  readonly mapping: CellMapping;
  readonly places: TrackedPlace[] = [];
  /** The place of each support, load and group. */
  readonly supportPlaces: readonly number[];
  readonly loadPlaces: readonly number[];
  readonly groupPlaces: readonly number[];
  readonly monitorPlaces = new Map<Place, number>();
  /** The places that hold the facets of each surface; and the material of each region, then the places that hold its cells. */
  readonly surfaces: (readonly number[])[] = [[]];
  readonly regions: (readonly number[])[] = [];
  /** The unloaded body. */
  readonly initial: TriangulationState;

  /** @throws InputError if the model cannot be adapted */
  constructor(
    readonly model: SolidModel,
    readonly monitors: Readonly<Record<string, Monitor>> = {},
  ) {
    requireAdaptable(model);
    const { body } = model;
    this.laws = model.kind === "plane-stress" ? model.materials.map(planeStress) : model.materials;
    this.mapping = new CellMapping(body.cellCodes[0]);
    const track = (place: Place, held: boolean, values: readonly (Value | undefined)[] = []): number => {
      const pinned = values.some((value) => typeof value === "function");
      return this.places.push({ place, spread: spreadOf(body, place, held), pinned }) - 1;
    };
    this.supportPlaces = model.supports.map(({ on, displacement }) => track(on, true, displacement));
    this.loadPlaces = model.loads.map((load) => track(load.on, false, valuesOf(load)));
    this.groupPlaces = body.groups.map((group) => track(group, group.cells.length === 0));
    for (const monitor of Object.values(monitors)) {
      if ("reaction" in monitor) this.monitorPlaces.set(monitor.reaction, track(monitor.reaction, true));
      else {
        for (const on of "opening" in monitor ? monitor.opening : [monitor.displacement])
          if (!on.point) this.monitorPlaces.set(on, track(on, false));
      }
    }
    this.initial = this.label();
  }

  lawOf({ region }: Cell): Material {
    return this.laws[this.regions[region][0]];
  }

  /** The places that hold a node in the middle of an edge of these cells. */
  placesOn([first, second]: Edge, cells: readonly Cell[]): number[] {
    const onSide = (cell: Cell, place: number): boolean =>
      cell.sides.some(
        (side, k) => cell.nodes[k] !== first && cell.nodes[k] !== second && this.surfaces[side]?.includes(place),
      );
    return first.places.filter((place) => {
      const { spread } = this.places[place];
      if (spread === "points" || !second.places.includes(place)) return false;
      if (spread === "nodes") return true;
      return cells.some(
        (cell) =>
          cell.nodes.includes(first) &&
          cell.nodes.includes(second) &&
          (spread === "surface" ? onSide(cell, place) : this.regions[cell.region].includes(place, 1)),
      );
    });
  }

  private label(): TriangulationState {
    const { body, cellMaterial } = this.model;
    const shape = cellShape(body, 0);
    const nodePlaces = Array.from({ length: body.nodeCount }, (): number[] => []);
    const cellPlaces = Array.from(cellMaterial, (material) => [material]);
    const facetPlaces = new Map<number, number[]>();
    this.places.forEach(({ place: { nodes, cells, facets } }, place) => {
      for (const node of nodes) nodePlaces[node].push(place);
      for (const cell of cells) cellPlaces[cell].push(place);
      for (const facet of facets) facetPlaces.set(facet, [...(facetPlaces.get(facet) ?? []), place]);
    });
    const intern = (table: (readonly number[])[], list: readonly number[]): number => {
      const known = table.findIndex(
        (entry) => entry.length === list.length && entry.every((value, k) => value === list[k]),
      );
      return known >= 0 ? known : table.push(list) - 1;
    };
    const regions = Int32Array.from(cellPlaces, (list) => intern(this.regions, list));
    const named = new Set([...facetPlaces.keys()].map((facet) => nodesOfFacet(body, facet).sort().join()));
    const sides = Int32Array.from({ length: body.cellCount * shape.cornerCount }, (_, index) => {
      const facet =
        Math.floor(index / shape.cornerCount) * FACETS_PER_CELL + facetOpposite(shape, index % shape.cornerCount);
      const places = facetPlaces.get(facet);
      if (places) return intern(this.surfaces, places);
      const inner = regions[body.across[facet]] === regions[cellOfFacet(facet)];
      return inner && !named.has(nodesOfFacet(body, facet).sort().join()) ? INNER : PLAIN;
    });
    const pointCount = elementOf(body, 0).rule.weights.length;
    const histories = this.laws.map(({ initialState }) =>
      Array.from({ length: initialState.length > 0 ? pointCount : 0 }, () => Float64Array.of(...initialState, 0, 0)),
    );
    return {
      positions: body.coordinates,
      displacements: new Float64Array(body.coordinates.length),
      places: nodePlaces,
      parents: new Int32Array(2 * body.nodeCount).fill(-1),
      cellNodes: body.cellNodes,
      regions,
      sides,
      histories: Array.from(cellMaterial, (material) => histories[material]),
      joints: [],
    };
  }
}
