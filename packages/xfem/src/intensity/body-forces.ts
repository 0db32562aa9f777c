import { Basis, overCell, type Space, type Value } from "@fissura/fe-core";

/** The forces per unit volume on a model's cells, including total forces that are spread over cells. */
export class BodyForces {
  private readonly loads: readonly { readonly cells: ReadonlySet<number>; readonly density: readonly Value[] }[];

  constructor(space: Space) {
    this.loads = space.model.loads.flatMap((load) => {
      if ("bodyForce" in load) return { cells: new Set(load.on.cells), density: load.bodyForce };
      if (!("force" in load) || load.on.point || load.on.cells.length === 0) return [];
      const basis = new Basis(space);
      let volume = 0;
      for (const cell of load.on.cells) {
        overCell(basis, cell, (weight) => {
          volume += weight;
        });
      }
      const perVolume = (total: Value): Value =>
        typeof total === "number" ? total / volume : (x, y, z, t) => total(x, y, z, t) / volume;
      return { cells: new Set(load.on.cells), density: load.force.map(perVolume) };
    });
  }

  on(cell: number): (readonly Value[])[] {
    return this.loads.filter((load) => load.cells.has(cell)).map((load) => load.density);
  }
}
