import type { Body } from "../body";
import { cellSize } from "../cells/measure";
import { cellShape, nodePosition, nodesOfCell } from "../mesh";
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
  return vertices.toSorted((a, b) => a - b).join();
}

function replaced(vertices: readonly number[], old: number, vertex: number): number[] {
  return vertices.map((candidate) => (candidate === old ? vertex : candidate));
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
    if (only !== undefined) {
      return this.simplicesOf(only).filter((simplex) => vertices.every((v) => simplex.vertices.includes(v)));
    }
    return this.simplicesAt(Math.max(...vertices)).filter((simplex) =>
      vertices.every((v) => simplex.vertices.includes(v)),
    );
  }

  /** The simplex across one side, cut or not; none on the boundary. */
  neighbour(simplex: Simplex, opposite: number): Simplex | undefined {
    const { vertices } = simplex;
    const around = this.simplicesAt(vertices[opposite === 0 ? 1 : 0]);
    for (let index = 0; index < around.length; index++) {
      const other = around[index];
      let shares = other !== simplex;
      for (let k = 0; shares && k < vertices.length; k++)
        shares = k === opposite || other.vertices.includes(vertices[k]);
      if (shares) return other;
    }
    return undefined;
  }

  /** Adds the vertex at the share `along` of the way from `first` to `second`, in all cells or `only` one. Cuts stay cut. */
  splitEdge(first: number, second: number, along: number, only?: number): number {
    if (only !== undefined) this.conforming = false;
    const vertex = this.addVertex(interpolate(this.position(first), this.position(second), along));
    this.splits.set(vertex, [first, second, along]);
    for (const simplex of this.simplicesWith([first, second], only)) {
      simplex.vertices.forEach((opposite, index) => {
        const facet = simplexFacet(simplex, index);
        const tag = opposite === first || opposite === second ? undefined : this.cutTag(facet);
        if (tag === undefined) return;
        this.unmark(facet);
        this.mark(replaced(facet, first, vertex), tag);
        this.mark(replaced(facet, second, vertex), tag);
      });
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
    const nodes = nodesOfCell(this.body, cell);
    const apex = Math.min(...nodes.subarray(0, shape.cornerCount));
    for (const facet of shape.facets) {
      const corners = facet.slice(0, facetCornerCount(shape.dimension, facet.length)).map((local) => nodes[local]);
      if (corners.includes(apex)) continue;
      if (corners.length < 4) {
        this.add({ cell, vertices: [apex, ...corners] });
        continue;
      }
      const [a, b, c, d] = corners.map((_, k) => corners[(k + corners.indexOf(Math.min(...corners))) % 4]);
      this.add({ cell, vertices: [apex, a, b, c] });
      this.add({ cell, vertices: [apex, a, c, d] });
    }
  }

  private add(simplex: Simplex): void {
    this.inCell.get(simplex.cell)?.push(simplex);
    for (const vertex of simplex.vertices) {
      const list = this.atVertex.get(vertex);
      if (list) list.push(simplex);
      else this.atVertex.set(vertex, [simplex]);
    }
  }

  /** Replaces a simplex by one child for each of `moved`, with `vertex` in that one's place. */
  private replace(simplex: Simplex, moved: readonly number[], vertex: number): void {
    for (const list of [this.inCell.get(simplex.cell), ...simplex.vertices.map((v) => this.atVertex.get(v))]) {
      list?.splice(list.indexOf(simplex), 1);
    }
    for (const old of moved) this.add({ cell: simplex.cell, vertices: replaced(simplex.vertices, old, vertex) });
  }
}
