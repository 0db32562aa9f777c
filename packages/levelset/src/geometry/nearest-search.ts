import type { Mesh } from "@fissura/mesh";

const LEAF = 4;

/** Finds the nearest point on a mesh of points, segments and triangles, by a tree of boxes. The answer is in its fields. */
export class NearestSearch {
  /** The cell that holds the nearest point. */
  cell = 0;
  /** The nearest point's weights on that cell's nodes; exactly zero on those of an opposite edge or corner. */
  readonly weights = new Float64Array(3);
  /** From the nearest point to the one asked about. */
  readonly offset: number[] = [0, 0, 0];
  private best = 0;
  /** Nine numbers a cell. A segment or point repeats its last node. */
  private readonly corners: Float64Array;
  private readonly order: Int32Array;
  private readonly boxes: Float64Array;
  private readonly query = new Float64Array(3);

  constructor(private readonly mesh: Mesh) {
    const { dimension, coordinates, cellStart, cellNodes } = mesh;
    const count = mesh.cellCodes.length;
    this.corners = new Float64Array(9 * count);
    for (let cell = 0; cell < count; cell++) {
      for (let k = 0; k < 3; k++) {
        const node = cellNodes[Math.min(cellStart[cell] + k, cellStart[cell + 1] - 1)];
        for (let axis = 0; axis < dimension; axis++)
          this.corners[9 * cell + 3 * k + axis] = coordinates[dimension * node + axis];
      }
    }
    this.order = new Int32Array(count).map((_, cell) => cell);
    this.boxes = new Float64Array(6 * (count + 2));
    this.build(1, 0, count);
  }

  /** @returns the distance; infinity if the mesh is empty */
  find(x: number, y: number, z: number): number {
    this.query[0] = x;
    this.query[1] = y;
    this.query[2] = z;
    this.best = Number.POSITIVE_INFINITY;
    if (this.order.length === 0) return this.best;
    // Queries come in runs of neighbours, so the last answer prunes most of the tree.
    this.tryCell(this.cell);
    this.descend(1, 0, this.order.length);
    return Math.sqrt(this.best);
  }

  /** A nodal field of the mesh at the nearest point. */
  interpolate(values: ArrayLike<number>, components = 1, component = 0): number {
    const { cellStart, cellNodes } = this.mesh;
    let sum = 0;
    for (let k = cellStart[this.cell], local = 0; k < cellStart[this.cell + 1]; k++, local++) {
      sum += this.weights[local] * values[components * cellNodes[k] + component];
    }
    return sum;
  }

  private build(branch: number, from: number, to: number): void {
    const { corners, order, boxes } = this;
    let [widest, width] = [0, -1];
    for (let axis = 0; axis < 3; axis++) {
      let low = Number.POSITIVE_INFINITY;
      let high = Number.NEGATIVE_INFINITY;
      for (let k = from; k < to; k++) {
        const at = 9 * order[k] + axis;
        low = Math.min(low, corners[at], corners[at + 3], corners[at + 6]);
        high = Math.max(high, corners[at], corners[at + 3], corners[at + 6]);
      }
      boxes[6 * branch + axis] = low;
      boxes[6 * branch + 3 + axis] = high;
      if (high - low > width) [widest, width] = [axis, high - low];
    }
    if (to - from <= LEAF) return;
    const middle = (from + to) >> 1;
    this.select(from, to - 1, middle, widest);
    this.build(2 * branch, from, middle);
    this.build(2 * branch + 1, middle, to);
  }

  /** Hoare's selection: cells before `rank` come to lie no further along the axis than those after it. */
  private select(first: number, last: number, rank: number, axis: number): void {
    const { corners, order } = this;
    for (let low = first, high = last; low < high; ) {
      const pivot = corners[9 * order[rank] + axis];
      let left = low;
      let right = high;
      while (left <= right) {
        while (corners[9 * order[left] + axis] < pivot) left++;
        while (corners[9 * order[right] + axis] > pivot) right--;
        if (left > right) break;
        const cell = order[left];
        order[left++] = order[right];
        order[right--] = cell;
      }
      if (right < rank) low = left;
      if (rank < left) high = right;
    }
  }

  private boxDistance(branch: number): number {
    const { boxes, query } = this;
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const below = boxes[6 * branch + axis] - query[axis];
      const above = query[axis] - boxes[6 * branch + 3 + axis];
      if (below > 0) squared += below * below;
      else if (above > 0) squared += above * above;
    }
    return squared;
  }

  private descend(branch: number, from: number, to: number): void {
    if (to - from <= LEAF) {
      for (let k = from; k < to; k++) this.tryCell(this.order[k]);
      return;
    }
    const middle = (from + to) >> 1;
    const left = this.boxDistance(2 * branch);
    const right = this.boxDistance(2 * branch + 1);
    if (left <= right && left < this.best) this.descend(2 * branch, from, middle);
    if (right < this.best) this.descend(2 * branch + 1, middle, to);
    if (left > right && left < this.best) this.descend(2 * branch, from, middle);
  }

  private tryCell(cell: number): void {
    const { corners, query } = this;
    let [aa, ab, bb, ap, bp] = [0, 0, 0, 0, 0];
    for (let axis = 0, at = 9 * cell; axis < 3; axis++, at++) {
      const a = corners[at + 3] - corners[at];
      const b = corners[at + 6] - corners[at];
      const p = query[axis] - corners[at];
      aa += a * a;
      ab += a * b;
      bb += b * b;
      ap += a * p;
      bp += b * p;
    }
    const determinant = aa * bb - ab * ab;
    const flat = !(determinant > 1e-14 * aa * bb);
    const u = (bb * ap - ab * bp) / determinant;
    const v = (aa * bp - ab * ap) / determinant;
    if (!flat && u > 0 && v > 0 && u + v < 1) {
      this.tryPoint(cell, u, v);
      return;
    }
    if (flat || v <= 0) this.tryPoint(cell, share(ap, aa), 0);
    if (this.mesh.cellStart[cell + 1] - this.mesh.cellStart[cell] < 3) return;
    if (flat || u <= 0) this.tryPoint(cell, 0, share(bp, bb));
    if (flat || u + v >= 1) {
      const along = share(bp - ap + aa - ab, aa - 2 * ab + bb);
      this.tryPoint(cell, 1 - along, along);
    }
  }

  private tryPoint(cell: number, u: number, v: number): void {
    const { corners: c, query, weights, offset } = this;
    const at = 9 * cell;
    const w = 1 - v - u;
    const x = query[0] - c[at] - u * (c[at + 3] - c[at]) - v * (c[at + 6] - c[at]);
    const y = query[1] - c[at + 1] - u * (c[at + 4] - c[at + 1]) - v * (c[at + 7] - c[at + 1]);
    const z = query[2] - c[at + 2] - u * (c[at + 5] - c[at + 2]) - v * (c[at + 8] - c[at + 2]);
    const squared = x * x + y * y + z * z;
    if (squared >= this.best) return;
    this.best = squared;
    this.cell = cell;
    weights[0] = w;
    weights[1] = u;
    weights[2] = v;
    offset[0] = x;
    offset[1] = y;
    offset[2] = z;
  }
}

function share(projection: number, squaredLength: number): number {
  return projection <= 0 ? 0 : projection >= squaredLength ? 1 : projection / squaredLength;
}
