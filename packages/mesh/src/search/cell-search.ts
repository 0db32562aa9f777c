import Flatbush from "flatbush";
import type { Body } from "../body";

/** Finds cells by their bounding boxes: a tree in x and y, and a filter in z. */
export class CellSearch {
  private static readonly made = new WeakMap<Body, CellSearch>();
  private readonly tree: Flatbush;
  private readonly heights: Float64Array;

  /** The search of a body, built on first use. */
  static of(body: Body): CellSearch {
    const search = CellSearch.made.get(body) ?? new CellSearch(body);
    CellSearch.made.set(body, search);
    return search;
  }

  private constructor(body: Body) {
    const { dimension, coordinates, cellStart, cellNodes } = body;
    // Wide leaves make the tree quicker to build, and most runs search it little.
    this.tree = new Flatbush(body.cellCount, 32);
    this.heights = new Float64Array(dimension === 3 ? 2 * body.cellCount : 0);
    const box = new Float64Array(6);
    for (let cell = 0; cell < body.cellCount; cell++) {
      for (let axis = 0; axis < dimension; axis++) {
        let low = Number.POSITIVE_INFINITY;
        let high = Number.NEGATIVE_INFINITY;
        for (let k = cellStart[cell]; k < cellStart[cell + 1]; k++) {
          low = Math.min(low, coordinates[cellNodes[k] * dimension + axis]);
          high = Math.max(high, coordinates[cellNodes[k] * dimension + axis]);
        }
        box[axis] = low;
        box[3 + axis] = high;
      }
      this.tree.add(box[0], box[1], box[3], box[4]);
      if (dimension === 2) continue;
      this.heights[2 * cell] = box[2];
      this.heights[2 * cell + 1] = box[5];
    }
    this.tree.finish();
  }

  /** The cells whose boxes come within `margin` of the box that has these two corners, ascending. */
  between(first: ArrayLike<number>, second: ArrayLike<number>, margin: number): number[] {
    const low = (axis: number): number => Math.min(first[axis], second[axis]) - margin;
    const high = (axis: number): number => Math.max(first[axis], second[axis]) + margin;
    const { heights } = this;
    const inHeight = (cell: number): boolean => heights[2 * cell] <= high(2) && heights[2 * cell + 1] >= low(2);
    return this.tree
      .search(low(0), low(1), high(0), high(1), heights.length > 0 ? inHeight : undefined)
      .sort((a, b) => a - b);
  }

  near(point: ArrayLike<number>, margin: number): number[] {
    return this.between(point, point, margin);
  }
}
