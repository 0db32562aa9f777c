import { type Body, cellShape, cellSize, centroid, cornersOfCell, FACETS_PER_CELL, type Point } from "@fissura/mesh";
import { CLEARANCE, type Crossing, crossingsOf } from "./cell-geometry";
import type { Facet } from "./state";

/** A facet with its vertices. */
export interface PlacedFacet extends Facet {
  readonly crossings: readonly Crossing[];
  readonly center: Point;
}

/** An uncut cell at the front. */
export interface Candidate {
  readonly cell: number;
  /** The facets that end on its sides. */
  readonly behind: readonly PlacedFacet[];
  /** P̃ of Jäger, Steinmann and Kuhl (2008), section 4.2: the mean of the midpoints of the crack's edges on those sides. */
  readonly anchor: Point;
}

/** The facets of all cracks by cell, and the side of each of their nodes. */
export class CutCells {
  readonly facets: Facet[] = [];
  readonly byCell = new Map<number, PlacedFacet>();
  /** The level that each node got from the first facet to reach it. Its sign is the node's side for good. */
  readonly levels = new Map<number, number>();

  constructor(
    readonly body: Body,
    facets: readonly Facet[] = [],
  ) {
    for (const facet of facets) this.add(facet);
  }

  add(facet: Facet): void {
    const crossings = crossingsOf(this.body, facet.cell, facet.levels);
    this.facets.push(facet);
    this.byCell.set(facet.cell, { ...facet, crossings, center: centroid(crossings.map(({ at }) => at)) });
    cornersOfCell(this.body, facet.cell).forEach((node, corner) => {
      if (!this.levels.has(node)) this.levels.set(node, facet.levels[corner]);
    });
  }

  /** Levels for these heights of a cell's corners: every node keeps its side, and stays clear of the crack. */
  settle(cell: number, heights: readonly number[]): number[] {
    const least = CLEARANCE * cellSize(this.body, cell);
    return cornersOfCell(this.body, cell).map((node, corner) => {
      const side = (this.levels.get(node) ?? heights[corner] + least) > 0 ? 1 : -1;
      return side * Math.max(least, side * heights[corner]);
    });
  }

  /** The nodes of a cell that these heights put clearly on the other side than their own. */
  conflicts(cell: number, heights: readonly number[]): number[] {
    const slack = 1e-3 * cellSize(this.body, cell);
    return cornersOfCell(this.body, cell).filter(
      (node, corner) => Math.sign(this.levels.get(node) ?? 0) * heights[corner] < -slack,
    );
  }

  /** The uncut cells on whose sides the facets of these cells end. */
  ahead(cells: Iterable<number> = this.byCell.keys()): number[] {
    const found = new Set<number>();
    for (const cell of cells) {
      for (const next of this.neighbours(cell)) {
        if (next >= 0 && !this.byCell.has(next) && this.edgeBetween(cell, next).length > 0) found.add(next);
      }
    }
    return [...found];
  }

  candidate(cell: number): Candidate {
    const behind = this.neighbours(cell)
      .flatMap((other) => this.byCell.get(other) ?? [])
      .filter((facet) => this.edgeBetween(facet.cell, cell).length > 0);
    const midpoints = behind.map((facet) => centroid(this.edgeBetween(facet.cell, cell)));
    return { cell, behind, anchor: centroid(midpoints) };
  }

  /** The cut cells that share a corner with a cell. */
  around(cell: number): number[] {
    const { start, items } = this.body.nodeCells;
    const cells = cornersOfCell(this.body, cell).flatMap((node) =>
      Array.from(items.subarray(start[node], start[node + 1])),
    );
    return [...new Set(cells)].filter((other) => this.byCell.has(other));
  }

  private neighbours(cell: number): number[] {
    return cellShape(this.body, cell).facets.map((_, side) => this.body.across[cell * FACETS_PER_CELL + side]);
  }

  /** The ends of the edge that the facet of one cell has on its side toward another. */
  private edgeBetween(cell: number, other: number): Point[] {
    const levels = this.byCell.get(cell)?.levels ?? [];
    return crossingsOf(this.body, cell, levels, this.neighbours(cell).indexOf(other)).map(({ at }) => at);
  }
}
