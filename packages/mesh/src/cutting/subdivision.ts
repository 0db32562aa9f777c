import type { Body } from "../body";
import { cellSize } from "../cells/measure";
import { cellShape, cornersOfCell, nodePosition } from "../mesh";
import { facetCornerCount } from "../topology/incidence";
import { interpolate, type Point } from "./geometry";

/** A triangle or tetrahedron inside one cell, positively oriented. */
export interface Simplex {
  readonly cell: number;
  readonly vertices: readonly number[];
}

/** A cut that comes within this share of a cell's size of a vertex or edge passes through it. */
const SNAP = 1e-6;

export function facetKey(vertices: readonly number[]): string {
  if (vertices.length === 2) return `${Math.min(vertices[0], vertices[1])},${Math.max(vertices[0], vertices[1])}`;
  return vertices.toSorted((a, b) => a - b).join();
}

function replaced(vertices: readonly number[], old: number, vertex: number): number[] {
  return vertices.map((candidate) => (candidate === old ? vertex : candidate));
}

/** Whether a simplex has all these vertices, but for the one at `skipped`. */
function hasAll({ vertices: own }: Simplex, vertices: readonly number[], skipped: number): boolean {
  for (let k = 0; k < vertices.length; k++) {
    let at = k === skipped ? 0 : own.length - 1;
    while (k !== skipped && at >= 0 && own[at] !== vertices[k]) at--;
    if (at < 0) return false;
  }
  return true;
}

/** The vertices of the side of a simplex that faces its vertex number `opposite`. */
export function simplexFacet(simplex: Simplex, opposite: number): number[] {
  return simplex.vertices.filter((_, index) => index !== opposite);
}

/**
 * A conforming mesh of simplices laid over a body's straight-sided cells, some of whose sides are marked as cut.
 * It changes only by splitting an edge or a simplex at a point, so no cut can leave a gap or an overlap.
 * The exception is an edge split within one cell only, after which cells match just at their corners.
 * Cells are divided on first use. The first vertices are the body's nodes.
 */
export class Subdivision {
  /** Whether simplices still match across the sides of cells. */
  conforming = true;
  private readonly added: Point[] = [];
  /** The ends of the edge that each added vertex split, and its share of the way along. */
  private readonly splits = new Map<number, readonly [number, number, number]>();
  /** The vertices that any cut has had, which rule out most sides without a key being made. */
  private readonly cutVertices = new Set<number>();
  /** The nodes all of whose cells have been divided. */
  private readonly surrounded = new Set<number>();
  private readonly inCell = new Map<number, Simplex[]>();
  private readonly atVertex = new Map<number, Simplex[]>();
  private readonly cuts = new Map<string, { readonly vertices: readonly number[]; readonly tag: number }>();

  constructor(readonly body: Body) {}

  position(vertex: number): Point {
    return vertex < this.body.nodeCount ? nodePosition(this.body, vertex) : this.added[vertex - this.body.nodeCount];
  }

  /** A nodal field, linear on each simplex, at a node or at a vertex that split an edge. */
  valueAt(nodal: Float64Array, vertex: number): number {
    const split = vertex < this.body.nodeCount ? undefined : this.splits.get(vertex);
    if (!split) return nodal[vertex];
    return (1 - split[2]) * this.valueAt(nodal, split[0]) + split[2] * this.valueAt(nodal, split[1]);
  }

  corners(simplex: Simplex): Point[] {
    return simplex.vertices.map((vertex) => this.position(vertex));
  }

  tolerance(cell: number): number {
    return SNAP * cellSize(this.body, cell);
  }

  simplicesOf(cell: number): readonly Simplex[] {
    if (!this.inCell.has(cell)) this.divide(cell);
    return this.inCell.get(cell) ?? [];
  }

  /** The simplices that have all these vertices, in all cells or `only` one. */
  simplicesWith(vertices: readonly number[], only?: number): Simplex[] {
    let last = 0;
    for (let k = 0; k < vertices.length; k++) last = Math.max(last, vertices[k]);
    const candidates = only === undefined ? this.simplicesAt(last) : this.simplicesOf(only);
    const found: Simplex[] = [];
    for (let k = 0; k < candidates.length; k++) if (hasAll(candidates[k], vertices, -1)) found.push(candidates[k]);
    return found;
  }

  /** The simplex across one side, cut or not; none on the boundary. */
  neighbour(simplex: Simplex, opposite: number): Simplex | undefined {
    const { vertices } = simplex;
    const around = this.simplicesAt(vertices[opposite === 0 ? 1 : 0]);
    for (let k = 0; k < around.length; k++)
      if (around[k] !== simplex && hasAll(around[k], vertices, opposite)) return around[k];
    return undefined;
  }

  /** Adds the vertex at the share `along` of the way from `first` to `second`, in all cells or `only` one. Cuts stay cut. */
  splitEdge(first: number, second: number, along: number, only?: number): number {
    if (only !== undefined) this.conforming = false;
    const vertex = this.addVertex(interpolate(this.position(first), this.position(second), along));
    this.splits.set(vertex, [first, second, along]);
    for (const simplex of this.simplicesWith([first, second], only)) {
      for (let index = 0; index < simplex.vertices.length; index++) {
        const opposite = simplex.vertices[index];
        const tag = opposite === first || opposite === second ? undefined : this.sideTag(simplex, index);
        if (tag === undefined) continue;
        const facet = simplexFacet(simplex, index);
        this.unmark(facet);
        this.mark(replaced(facet, first, vertex), tag);
        this.mark(replaced(facet, second, vertex), tag);
      }
      this.replace(simplex, [first, second], vertex);
    }
    return vertex;
  }

  /** Adds a vertex strictly inside a simplex. */
  splitSimplex(simplex: Simplex, point: Point): number {
    const vertex = this.addVertex(point);
    this.replace(simplex, simplex.vertices, vertex);
    return vertex;
  }

  mark(facet: readonly number[], tag: number): void {
    for (const vertex of facet) this.cutVertices.add(vertex);
    this.cuts.set(facetKey(facet), { vertices: facet, tag });
  }

  unmark(facet: readonly number[]): void {
    this.cuts.delete(facetKey(facet));
  }

  /** The tag of the cut along this side, if there is one. */
  cutTag(facet: readonly number[]): number | undefined {
    for (const vertex of facet) if (!this.cutVertices.has(vertex)) return undefined;
    return this.cuts.get(facetKey(facet))?.tag;
  }

  /** The same for the side of a simplex that faces its vertex number `opposite`. */
  sideTag(simplex: Simplex, opposite: number): number | undefined {
    const { vertices } = simplex;
    for (let k = 0; k < vertices.length; k++)
      if (k !== opposite && !this.cutVertices.has(vertices[k])) return undefined;
    return this.cuts.get(facetKey(simplexFacet(simplex, opposite)))?.tag;
  }

  markedFacets(): Iterable<{ readonly vertices: readonly number[]; readonly tag: number }> {
    return this.cuts.values();
  }

  private simplicesAt(vertex: number): readonly Simplex[] {
    if (vertex < this.body.nodeCount && !this.surrounded.has(vertex)) {
      this.surrounded.add(vertex);
      const { start, items } = this.body.nodeCells;
      for (let k = start[vertex]; k < start[vertex + 1]; k++) this.simplicesOf(items[k]);
    }
    return this.atVertex.get(vertex) ?? [];
  }

  private addVertex(point: Point): number {
    return this.body.nodeCount + this.added.push(point) - 1;
  }

  /** Joins the least corner to the sides that lack it, each fanned from its own least corner, so neighbours agree. */
  private divide(cell: number): void {
    this.inCell.set(cell, []);
    const shape = cellShape(this.body, cell);
    const nodes = cornersOfCell(this.body, cell);
    const apex = Math.min(...nodes);
    for (let side = 0; side < shape.facets.length; side++) {
      const facet = shape.facets[side];
      const vertices = [apex];
      for (let k = 0; k < facetCornerCount(shape.dimension, facet.length); k++) vertices.push(nodes[facet[k]]);
      if (vertices.includes(apex, 1)) continue;
      if (vertices.length < 5) this.add({ cell, vertices });
      else this.addPyramid(cell, apex, vertices.slice(1));
    }
  }

  private addPyramid(cell: number, apex: number, base: readonly number[]): void {
    const first = base.indexOf(Math.min(...base));
    for (let k = first + 1; k < first + 3; k++)
      this.add({ cell, vertices: [apex, base[first], base[k % 4], base[(k + 1) % 4]] });
  }

  private add(simplex: Simplex): void {
    this.inCell.get(simplex.cell)?.push(simplex);
    for (let k = 0; k < simplex.vertices.length; k++) {
      const vertex = simplex.vertices[k];
      const list = this.atVertex.get(vertex);
      if (list) list.push(simplex);
      else this.atVertex.set(vertex, [simplex]);
    }
  }

  /** Replaces a simplex by one child for each of `moved`, with `vertex` in that one's place. */
  private replace(simplex: Simplex, moved: readonly number[], vertex: number): void {
    const { cell, vertices } = simplex;
    for (let k = -1; k < vertices.length; k++) {
      const list = k < 0 ? this.inCell.get(cell) : this.atVertex.get(vertices[k]);
      list?.splice(list.indexOf(simplex), 1);
    }
    for (let k = 0; k < moved.length; k++) this.add({ cell, vertices: replaced(vertices, moved[k], vertex) });
  }
}
