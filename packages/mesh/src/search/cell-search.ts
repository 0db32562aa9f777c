import Flatbush from "flatbush";
import type { Body } from "../body";

/** Consecutive cells share a leaf of the tree, if it stays within this many times the size of its first. */
const [MOST_RUN, MOST_SPREAD] = [32, 12];

/** Writes the least coordinates of a cell's nodes from `box[0]` on, and the greatest from `box[3]` on. */
function measureBox({ dimension, coordinates, cellStart, cellNodes }: Body, cell: number, box: Float64Array): void {
  for (let axis = 0; axis < dimension; axis++) {
    let low = Number.POSITIVE_INFINITY;
    let high = Number.NEGATIVE_INFINITY;
    for (let k = cellStart[cell], end = cellStart[cell + 1]; k < end; k++) {
      const value = coordinates[cellNodes[k] * dimension + axis];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    box[axis] = low;
    box[3 + axis] = high;
  }
}

/** Adds the box of the run that begins at `first` to `boxes`, and returns its end. */
function addRun(body: Body, first: number, box: Float64Array, boxes: number[]): number {
  measureBox(body, first, box);
  const at = boxes.length;
  for (let k = 0; k < 6; k++) boxes.push(box[k]);
  const widest = MOST_SPREAD * Math.max(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
  const end = Math.min(body.cellCount, first + MOST_RUN);
  for (let cell = first + 1; cell < end; cell++) {
    measureBox(body, cell, box);
    for (let k = 0; k < body.dimension; k++) {
      if (boxes[at + k] < box[k]) box[k] = boxes[at + k];
      if (boxes[at + k + 3] > box[k + 3]) box[k + 3] = boxes[at + k + 3];
      if (box[k + 3] - box[k] > widest) return cell;
    }
    for (let k = 0; k < 6; k++) boxes[at + k] = box[k];
  }
  return end;
}

/** Finds cells by their bounding boxes: a tree in x and y over runs of cells, and a filter in z. */
export class CellSearch {
  private static readonly made = new WeakMap<Body, CellSearch>();
  private readonly tree: Flatbush;
  /** The first cell of each run, and its box. */
  private readonly runStart = [0];
  private readonly boxes: number[] = [];
  private readonly box = new Float64Array(6);

  /** The search of a body, built on first use. */
  static of(body: Body): CellSearch {
    const search = CellSearch.made.get(body) ?? new CellSearch(body);
    CellSearch.made.set(body, search);
    return search;
  }

  private constructor(private readonly body: Body) {
    const { runStart, boxes } = this;
    for (let cell = 0; cell < body.cellCount; runStart.push(cell)) cell = addRun(body, cell, this.box, boxes);
    // Wide leaves make the tree quicker to build, and most runs search it little.
    this.tree = new Flatbush(runStart.length - 1, 32);
    for (let at = 0; at < boxes.length; at += 6) this.tree.add(boxes[at], boxes[at + 1], boxes[at + 3], boxes[at + 4]);
    this.tree.finish();
  }

  /** The cells whose boxes come within `margin` of the box that has these two corners, ascending. */
  between(first: ArrayLike<number>, second: ArrayLike<number>, margin: number): number[] {
    const { body, box, boxes, runStart } = this;
    const [low, high] = [
      [0, 0, 0],
      [0, 0, 0],
    ];
    for (let axis = 0; axis < body.dimension; axis++) {
      low[axis] = Math.min(first[axis], second[axis]) - margin;
      high[axis] = Math.max(first[axis], second[axis]) + margin;
    }
    const cells: number[] = [];
    for (const run of this.tree.search(low[0], low[1], high[0], high[1])) {
      if (boxes[6 * run + 2] > high[2] || boxes[6 * run + 5] < low[2]) continue;
      for (let cell = runStart[run]; cell < runStart[run + 1]; cell++) {
        measureBox(body, cell, box);
        let axis = 0;
        while (axis < 3 && box[axis] <= high[axis] && box[3 + axis] >= low[axis]) axis++;
        if (axis === 3) cells.push(cell);
      }
    }
    return cells.sort((a, b) => a - b);
  }

  near(point: ArrayLike<number>, margin: number): number[] {
    return this.between(point, point, margin);
  }
}
