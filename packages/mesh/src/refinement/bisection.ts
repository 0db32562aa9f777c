import { InputError } from "@fissura/errors";
import type { Body } from "../body";
import { interpolate, type Point, simplexMeasure } from "../cutting/geometry";
import { type Simplex, Subdivision } from "../cutting/subdivision";
import { type EdgeNeighbourhood, terminalEdge } from "./longest-edge";

/** Far more than a direct solver can take in 3D. */
const MOST_SPLITS = 1_000_000;

/** The simplices that a bisection would replace, and those that it would make. */
export interface TrialBisection {
  readonly removed: readonly Simplex[];
  readonly added: readonly Simplex[];
  /** Of the old vertices and the new. */
  position(vertex: number): Point;
}

/**
 * Refines a body by halving longest edges (Rivara 1997), which keeps the cells' shapes from degrading. Every cell is first
 * divided into simplices. New vertices are numbered on from the body's nodes, in the order of `splits`.
 */
export class Bisection {
  readonly subdivision: Subdivision;
  /** The two ends of each edge that was halved, in turn. With the body, they restore the refinement. */
  readonly splits: number[] = [];

  constructor(
    readonly base: Body,
    splits: ArrayLike<number> = [],
  ) {
    this.subdivision = new Subdivision(base);
    // Dividing every cell now fixes the order of the simplices around a vertex, whatever is asked later.
    for (let cell = 0; cell < base.cellCount; cell++) this.subdivision.simplicesOf(cell);
    for (let k = 0; k < splits.length; k += 2) this.split(splits[k], splits[k + 1]);
  }

  simplices(): Simplex[] {
    const all: Simplex[] = [];
    for (let cell = 0; cell < this.base.cellCount; cell++)
      for (const simplex of this.subdivision.simplicesOf(cell)) all.push(simplex);
    return all;
  }

  /**
   * Halves edges until no simplex is larger than `sizeAt` its corners asks for.
   * @throws InputError if that would pass a million new nodes
   */
  refine(sizeAt: (corners: readonly Point[], vertices: readonly number[]) => number): void {
    const { subdivision } = this;
    const settled = new Set<Simplex>();
    const tooLarge = (simplex: Simplex): boolean => {
      if (settled.has(simplex)) return false;
      settled.add(simplex);
      const corners = subdivision.corners(simplex);
      const size =
        corners.length === 4 ? Math.cbrt(6 * simplexMeasure(corners)) : Math.sqrt(2 * simplexMeasure(corners));
      return size > sizeAt(corners, simplex.vertices) * (1 + 1e-9);
    };
    for (
      let marked = this.simplices().filter(tooLarge);
      marked.length > 0;
      marked = this.simplices().filter(tooLarge)
    ) {
      if (this.splits.length / 2 + marked.length > MOST_SPLITS) {
        throw new InputError(`The refinement needs more than ${MOST_SPLITS} new nodes.`, "Ask for larger cells.");
      }
      this.halve(marked);
    }
  }

  /** Halves each of these simplices, and as many others as keep the mesh conforming. */
  halve(marked: Iterable<Simplex>): void {
    const { subdivision } = this;
    const mesh: EdgeNeighbourhood<number> = {
      position: (vertex) => subdivision.position(vertex),
      rank: (vertex) => vertex,
      around: (edge) => subdivision.simplicesWith(edge).map(({ vertices }) => vertices),
    };
    for (const simplex of marked) {
      while (subdivision.simplicesOf(simplex.cell).includes(simplex))
        this.split(...terminalEdge(simplex.vertices, mesh));
    }
  }

  /** What halving one simplex would do. Nothing changes. */
  trial(simplex: Simplex): TrialBisection {
    const { subdivision } = this;
    const first = this.base.nodeCount + this.splits.length / 2;
    const points: Point[] = [];
    const removed = new Set<Simplex>();
    let added: Simplex[] = [];
    const position = (vertex: number): Point =>
      vertex < first ? subdivision.position(vertex) : points[vertex - first];
    const simplicesWith = (edge: readonly number[]): Simplex[] => [
      ...(Math.max(...edge) < first ? subdivision.simplicesWith(edge).filter((old) => !removed.has(old)) : []),
      ...added.filter(({ vertices }) => edge.every((vertex) => vertices.includes(vertex))),
    ];
    const mesh: EdgeNeighbourhood<number> = {
      position,
      rank: (vertex) => vertex,
      around: (edge) => simplicesWith(edge).map(({ vertices }) => vertices),
    };
    while (!removed.has(simplex)) {
      const edge = terminalEdge(simplex.vertices, mesh);
      const middle = first + points.push(interpolate(position(edge[0]), position(edge[1]), 0.5)) - 1;
      for (const parent of simplicesWith(edge)) {
        if (!added.includes(parent)) removed.add(parent);
        const halves = edge.map((end) => ({
          cell: parent.cell,
          vertices: parent.vertices.map((vertex) => (vertex === end ? middle : vertex)),
        }));
        added = [...added.filter((other) => other !== parent), ...halves];
      }
    }
    return { removed: [...removed], added, position };
  }

  private split(first: number, second: number): void {
    this.subdivision.splitEdge(first, second, 0.5);
    this.splits.push(first, second);
  }
}
