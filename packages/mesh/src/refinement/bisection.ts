import { InputError } from "@fissura/errors";
import type { Body } from "../body";
import { distance, type Point, simplexMeasure } from "../cutting/geometry";
import { type Simplex, Subdivision } from "../cutting/subdivision";

/** Far more than a direct solver can take in 3D. */
const MOST_SPLITS = 1_000_000;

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
    return Array.from({ length: this.base.cellCount }, (_, cell) => this.subdivision.simplicesOf(cell)).flat();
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
      for (const simplex of marked) {
        while (subdivision.simplicesOf(simplex.cell).includes(simplex)) this.split(...this.terminalEdge(simplex));
      }
    }
  }

  /** The end of the path of ever longer edges from a simplex: an edge that is the longest of every simplex around it. */
  private terminalEdge(simplex: Simplex): [number, number] {
    for (let edge = this.longestEdge(simplex); ; ) {
      const current = edge;
      const longer = this.subdivision
        .simplicesWith(current)
        .map((around) => this.longestEdge(around))
        .find(([a, b]) => a !== current[0] || b !== current[1]);
      if (!longer) return edge;
      edge = longer;
    }
  }

  /** Lengths are rounded, and ties go to the least vertices, so that round-off cannot make neighbours disagree. */
  private longestEdge({ vertices }: Simplex): [number, number] {
    const sorted = vertices.toSorted((a, b) => a - b);
    const points = sorted.map((vertex) => this.subdivision.position(vertex));
    let best: [number, number] = [0, 0];
    let longest = 0;
    for (let i = 0; i < sorted.length; i++) {
      for (let j = i + 1; j < sorted.length; j++) {
        const length = Math.fround(distance(points[i], points[j]));
        if (length > longest) [best, longest] = [[sorted[i], sorted[j]], length];
      }
    }
    return best;
  }

  private split(first: number, second: number): void {
    this.subdivision.splitEdge(first, second, 0.5);
    this.splits.push(first, second);
  }
}
