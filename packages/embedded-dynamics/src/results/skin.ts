import { centroid, simplexFacet, simplexMeasure } from "@fissura/mesh";
import { clipCell, weightsOf } from "../embedding/clip";
import type { EmbeddedMesh } from "../embedding/embedded-mesh";
import type { Lattice } from "../embedding/lattice";

/** Triangles, each as the barycentric weights of its three corners. */
type Triangles = number[][][];

function clipped(lattice: Lattice, outer: number[], inner: number[] | undefined, openSides: number): Triangles {
  const { subdivision, inside } = clipCell(outer, inner);
  if (lattice.dimension === 2) return inside.map((simplex) => subdivision.corners(simplex).map(weightsOf));
  return inside.flatMap((simplex) =>
    simplex.vertices.flatMap((apex, opposite): Triangles => {
      const neighbour = subdivision.neighbour(simplex, opposite);
      if (neighbour && inside.includes(neighbour)) return [];
      const points = simplexFacet(simplex, opposite).map((vertex) => subdivision.position(vertex));
      const center = weightsOf(centroid(points));
      const side = lattice.sides.findIndex((ends) => ends.reduce((sum, a) => sum + center[a], 0) > 1 - 1e-12);
      if (!neighbour && !(openSides & (1 << side))) return [];
      if (simplexMeasure([...points, subdivision.position(apex)]) > 0) points.reverse();
      return [points.map(weightsOf)];
    }),
  );
}

/** What is seen of each element: its material in 2D, and its free surface, facing out, in 3D. A cut is kept until it moves. */
export class Skin {
  private known = new Map<string, Triangles>();
  private last?: { mesh: EmbeddedMesh; triangles: Map<number, Triangles> };

  constructor(private readonly lattice: Lattice) {}

  of(mesh: EmbeddedMesh): ReadonlyMap<number, Triangles> {
    if (this.last?.mesh === mesh) return this.last.triangles;
    const { lattice } = this;
    const { corners, dimension } = lattice;
    const [known, triangles] = [new Map<string, Triangles>(), new Map<number, Triangles>()];
    const whole = new Array<number>(corners).fill(-1);
    mesh.openSides.forEach((open, element) => {
      const isHealthy = mesh.generations[element] === 0;
      let isWhole = isHealthy;
      for (let k = corners * element; k < corners * (element + 1); k++) isWhole &&= mesh.outer[k] < 0;
      if (isWhole && open === 0 && dimension === 3) return;
      const atCorners = (values: Float64Array): number[] => [
        ...values.subarray(corners * element, corners * (element + 1)),
      ];
      const [outer, inner] = [isWhole ? whole : atCorners(mesh.outer), isHealthy ? undefined : atCorners(mesh.inner)];
      const key = `${open} ${outer} ${inner}`;
      const found = known.get(key) ?? this.known.get(key) ?? clipped(lattice, outer, inner, open);
      known.set(key, found);
      triangles.set(element, found);
    });
    this.known = known;
    this.last = { mesh, triangles };
    return triangles;
  }
}
