import { type Body, cutBySegments, type Point, Subdivision } from "@fissura/mesh";

/** The cells that a level set damages, split along the front and along the rim of full damage. */
export class Band {
  readonly subdivision: Subdivision;
  /** The cells with a corner behind the front. */
  readonly cells: number[] = [];
  /** Flags the cells that either line, or the crack, crosses. */
  readonly split: Uint8Array;
  /** Flags the corners of the cells that the front crosses. */
  readonly onFront: Uint8Array;
  readonly frontNodes: number[] = [];
  private readonly added = new Map<number, number>();

  /** No corner's level may be exactly 0 or `length`. */
  constructor(
    readonly body: Body,
    readonly levels: Float64Array,
    readonly length: number,
    crack: readonly (readonly [Point, Point])[] = [],
  ) {
    const { cellStart, cellNodes } = body;
    this.subdivision = new Subdivision(body);
    this.split = new Uint8Array(body.cellCount);
    this.onFront = new Uint8Array(body.nodeCount);
    const rim: number[] = [];
    const front: number[] = [];
    for (let cell = 0; cell < body.cellCount; cell++) {
      const at = cellStart[cell];
      const most = Math.max(levels[cellNodes[at]], levels[cellNodes[at + 1]], levels[cellNodes[at + 2]]);
      if (most <= 0) continue;
      const least = Math.min(levels[cellNodes[at]], levels[cellNodes[at + 1]], levels[cellNodes[at + 2]]);
      this.cells.push(cell);
      if (least < length && most > length) rim.push(cell);
      if (least > 0) continue;
      front.push(cell);
      for (let k = at; k < at + 3; k++) {
        if (!this.onFront[cellNodes[k]]) this.frontNodes.push(cellNodes[k]);
        this.onFront[cellNodes[k]] = 1;
      }
    }
    if (crack.length > 0) this.cutAlong(crack);
    for (const cell of rim) this.splitAt(cell, length);
    for (const cell of front) this.splitAt(cell, 0);
  }

  levelAt(vertex: number): number {
    return vertex < this.body.nodeCount ? this.levels[vertex] : (this.added.get(vertex) ?? 0);
  }

  /** A triangle lies on one side of each line, so its mean level tells which. */
  meanLevel(vertices: readonly number[]): number {
    return (this.levelAt(vertices[0]) + this.levelAt(vertices[1]) + this.levelAt(vertices[2])) / 3;
  }

  private cutAlong(crack: readonly (readonly [Point, Point])[]): void {
    const { body, levels, subdivision } = this;
    cutBySegments(subdivision, crack);
    for (const cell of this.cells) {
      const [a, b, c] = [0, 1, 2].map((k) => levels[body.cellNodes[body.cellStart[cell] + k]]);
      for (const vertex of subdivision.simplicesOf(cell).flatMap(({ vertices }) => vertices)) {
        if (vertex < body.nodeCount) continue;
        const [xi, eta] = this.reference(cell, [vertex]);
        this.added.set(vertex, a + xi * (b - a) + eta * (c - a));
        this.split[cell] = 1;
      }
    }
  }

  private splitAt(cell: number, level: number): void {
    this.split[cell] = 1;
    for (const { vertices } of this.subdivision.simplicesOf(cell)) {
      for (let k = 0; k < 3; k++) {
        const [first, second] = [vertices[k], vertices[(k + 1) % 3]];
        const [before, after] = [this.levelAt(first) - level, this.levelAt(second) - level];
        if (before * after >= 0) continue;
        this.added.set(this.subdivision.splitEdge(first, second, before / (before - after)), level);
        this.splitAt(cell, level);
        return;
      }
    }
  }

  /** The reference coordinates of a cell's vertices: ξ and η of each in turn. */
  reference(cell: number, vertices: readonly number[]): number[] {
    const { coordinates: x, cellNodes, cellStart } = this.body;
    const [a, b, c] = [0, 1, 2].map((k) => 2 * cellNodes[cellStart[cell] + k]);
    const [ux, uy, vx, vy] = [x[b] - x[a], x[b + 1] - x[a + 1], x[c] - x[a], x[c + 1] - x[a + 1]];
    const determinant = ux * vy - uy * vx;
    const found: number[] = [];
    for (const vertex of vertices) {
      const position = this.subdivision.position(vertex);
      const [dx, dy] = [position[0] - x[a], position[1] - x[a + 1]];
      found.push((dx * vy - dy * vx) / determinant, (ux * dy - uy * dx) / determinant);
    }
    return found;
  }
}
