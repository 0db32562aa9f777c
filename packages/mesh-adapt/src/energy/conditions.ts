import { Basis, type Load, overCell, overFacet, type SolidModel, Space, valueAt } from "@fissura/fe-core";
import type { Point } from "@fissura/mesh";
import type { Node } from "../triangulation/cell";
import type { Setting } from "../triangulation/setting";

/** A force per unit volume, or per unit area of a facet with this outward normal. */
export type Density = (position: Float64Array, normal: Point) => number[];

/** The supports and dead loads at one load factor. */
export class Conditions {
  /** By region, and by surface. */
  readonly bodyLoads: readonly (readonly Density[])[];
  readonly surfaceLoads: readonly (readonly Density[])[];
  private readonly nodeLoads = new Map<number, (position: Point) => number[]>();

  /** `extents` are those of `loadExtents`. `acts` tells whether a support holds. */
  constructor(
    readonly setting: Setting,
    readonly loadFactor: number,
    extents: readonly number[],
    readonly acts: (support: number) => boolean = () => true,
  ) {
    const [inCells, onFacets] = [new Map<number, Density>(), new Map<number, Density>()];
    setting.model.loads.forEach((load, index) => {
      const place = setting.loadPlaces[index];
      const density = (position: ArrayLike<number>, normal: Point = []): number[] => {
        if ("pressure" in load) return normal.map((value) => -value * valueAt(load.pressure, position, loadFactor));
        const values = "force" in load ? load.force : "traction" in load ? load.traction : load.bodyForce;
        return values.map((value) => valueAt(value, position, loadFactor) / extents[index]);
      };
      ({ cells: inCells, facets: onFacets, nodes: this.nodeLoads })[carrierOf(load)].set(place, density);
    });
    this.bodyLoads = setting.regions.map((region) => region.slice(1).flatMap((place) => inCells.get(place) ?? []));
    this.surfaceLoads = setting.surfaces.map((places) => places.flatMap((place) => onFacets.get(place) ?? []));
  }

  /** The displacement along each axis, where a support holds it. A later support prevails. */
  prescribed({ places, position }: Node): (number | undefined)[] {
    const { supportPlaces, model } = this.setting;
    const values: (number | undefined)[] = position.map(() => undefined);
    supportPlaces.forEach((place, support) => {
      if (!places.includes(place) || !this.acts(support)) return;
      model.supports[support].displacement.forEach((value, axis) => {
        if (value !== undefined) values[axis] = valueAt(value, position, this.loadFactor);
      });
    });
    return values;
  }

  /** Puts a node where its supports want it, and returns how far that moved it. */
  impose(node: Node): number {
    const before = node.displacement;
    node.displacement = this.prescribed(node).map((value, axis) => value ?? before[axis]);
    return Math.hypot(...before.map((value, axis) => value - node.displacement[axis]));
  }

  /** The forces that act on the node itself. */
  forcesOn({ places, position }: Node): number[][] {
    return this.nodeLoads.size === 0
      ? []
      : places.flatMap((place) => this.nodeLoads.get(place) ?? []).map((load) => load(position));
  }
}

/** What each load is divided by: for a total force its volume, area or number of nodes, and otherwise 1. */
export function loadExtents(model: SolidModel): number[] {
  const basis = new Basis(new Space(model));
  return model.loads.map((load) => {
    if (!("force" in load)) return 1;
    const carrier = carrierOf(load);
    if (carrier === "nodes") return load.on.nodes.length;
    let extent = 0;
    for (const part of load.on[carrier]) {
      (carrier === "cells" ? overCell : overFacet)(basis, part, (weight) => {
        extent += weight;
      });
    }
    return extent;
  });
}

function carrierOf(load: Load): "cells" | "facets" | "nodes" {
  if (!("force" in load)) return "bodyForce" in load ? "cells" : "facets";
  const { point, cells, facets } = load.on;
  return point ? "nodes" : cells.length > 0 ? "cells" : facets.length > 0 ? "facets" : "nodes";
}
