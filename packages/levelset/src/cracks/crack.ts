import { InputError } from "@fissura/errors";
import type { Body, Mesh } from "@fissura/mesh";
import { cornersOfCell, createMesh, minus, plus, pointAt } from "@fissura/mesh";
import { crossedCells, type ZeroSet, zeroSet } from "../contours/zero-set";

/** A crack in a solid: where `normal` is zero and `tangent` is negative (Le Cren et al. 2022, eq. 1). */
export type CrackLevelSets = {
  /** Φn at each node: the signed distance to the crack's surface, which goes on past the front. */
  readonly normal: Float64Array;
  /** Φt at each node: the signed distance along that surface to the front. */
  readonly tangent: Float64Array;
};

/** Level sets this near zero are zero, so that round-off cannot scatter a crack that lies on nodes to both sides. */
export function snapOf(body: Body): number {
  return 1e-11 * body.bounds.size;
}

export function requireSolid(body: Body): void {
  if (body.dimension !== 3) throw new InputError("A crack surface needs a solid mesh.", "Give a mesh of volume cells.");
}

/** The triangles of Φn = 0 in the cells that may hold crack, with Φt at their vertices. */
export interface CrackPatch {
  readonly surface: ZeroSet;
  readonly tangent: Float64Array;
}

export function crackPatch(body: Body, { normal, tangent }: CrackLevelSets): CrackPatch {
  requireSolid(body);
  if (normal.length !== body.nodeCount || tangent.length !== body.nodeCount) {
    throw new InputError(
      `The level sets have ${normal.length} and ${tangent.length} values, but the mesh has ${body.nodeCount} nodes.`,
      "Interpolate them to the new nodes after refining.",
    );
  }
  const snap = snapOf(body);
  const cells = crossedCells(body, normal, snap).filter((cell) =>
    cornersOfCell(body, cell).some((node) => tangent[node] < -snap),
  );
  const surface = zeroSet(body, normal, cells, snap);
  return { surface, tangent: surface.sample(tangent).map((value) => (Math.abs(value) <= snap ? 0 : value)) };
}

/** Where Φt is zero on the edge between a vertex inside the crack and one outside. */
export function frontCrossing({ surface, tangent }: CrackPatch, inside: number, outside: number): number[] {
  const [from, to] = [pointAt(surface.mesh.coordinates, inside), pointAt(surface.mesh.coordinates, outside)];
  return plus(from, minus(to, from), tangent[inside] / (tangent[inside] - tangent[outside]));
}

/** The crack as triangles that face Φn > 0. The cell field `cell` gives the body's cell that holds each. */
export function crackSurface(body: Body, crack: CrackLevelSets): Mesh {
  const patch = crackPatch(body, crack);
  const { surface, tangent } = patch;
  const numbers = new Map<number, number>();
  const [coordinates, triangles, cells]: number[][] = [[], [], []];
  const vertex = (from: number, to: number): number => {
    const key = (tangent[to] === 0 ? to : from) * tangent.length + to;
    if (!numbers.has(key)) {
      numbers.set(key, numbers.size);
      coordinates.push(...(from === to ? pointAt(surface.mesh.coordinates, to) : frontCrossing(patch, from, to)));
    }
    return numbers.get(key) as number;
  };
  surface.cells.forEach((cell, triangle) => {
    const polygon = new Set<number>();
    for (let k = 0; k < 3; k++) {
      const [here, next] = [k, (k + 1) % 3].map((corner) => surface.mesh.cellNodes[3 * triangle + corner]);
      if (tangent[here] < 0) polygon.add(vertex(here, here));
      if (tangent[here] < 0 !== tangent[next] < 0)
        polygon.add(tangent[here] < 0 ? vertex(here, next) : vertex(next, here));
    }
    const corners = [...polygon];
    for (let k = 2; k < corners.length; k++) {
      triangles.push(corners[0], corners[k - 1], corners[k]);
      cells.push(cell);
    }
  });
  const cellFields = [{ name: "cell", components: 1, values: Float64Array.from(cells) }];
  return { ...createMesh("tri3", 3, coordinates, triangles), cellFields };
}
