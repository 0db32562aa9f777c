import { incircle, orient2d } from "robust-predicates";
import { requireFewEnoughCells } from "../options";

/** Half-edge `3t + k` runs from corner `k` of triangle `t` to the next, anticlockwise. */
export function nextEdge(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

export function triangleOf(edge: number): number {
  return (edge / 3) | 0;
}

/** `insert` added the point. */
export const INSERTED = -1;
/** `insert` found no valid cavity, and changed nothing. */
export const REFUSED = -2;

function grown<Values extends Float64Array | Int32Array>(values: Values): Values {
  const larger = new (values.constructor as new (length: number) => Values)(2 * values.length);
  larger.set(values);
  return larger;
}

/** A constrained Delaunay triangulation of a body, which takes new points. */
export class Triangulation {
  pointCount = 0;
  triangleCount = 0;
  x: Float64Array = new Float64Array(256);
  y: Float64Array = new Float64Array(256);
  /** The curve of the boundary edge that leaves each point; -1 inside the body. */
  curveOf: Int32Array = new Int32Array(256);
  /** The point at which each half-edge starts. */
  corners: Int32Array = new Int32Array(768);
  /** The opposite half-edge; -1 on the boundary. */
  twins: Int32Array = new Int32Array(768);
  /** The triangles that the last insertion made. */
  readonly made: number[] = [];

  private visited: Int32Array = new Int32Array(256);
  private visit = 0;
  private spokes: Int32Array = new Int32Array(256);
  private readonly rim: number[] = [];

  addPoint(x: number, y: number, curve: number): number {
    if (this.pointCount === this.x.length) {
      [this.x, this.y, this.curveOf, this.spokes] = [
        grown(this.x),
        grown(this.y),
        grown(this.curveOf),
        grown(this.spokes),
      ];
    }
    this.x[this.pointCount] = x;
    this.y[this.pointCount] = y;
    this.curveOf[this.pointCount] = curve;
    return this.pointCount++;
  }

  addTriangle(): number {
    if (this.triangleCount === this.visited.length) {
      [this.corners, this.twins, this.visited] = [grown(this.corners), grown(this.twins), grown(this.visited)];
    }
    requireFewEnoughCells(this.triangleCount + 1, ["outline"], "Widen its thinnest parts, or use a larger size.");
    return this.triangleCount++;
  }

  link(edge: number, twin: number): void {
    this.twins[edge] = twin;
    if (twin >= 0) this.twins[twin] = edge;
  }

  /** Whether a point lies in the circle that has this edge as its diameter. */
  encroaches(edge: number, x: number, y: number): boolean {
    const a = this.corners[edge];
    const b = this.corners[nextEdge(edge)];
    return (this.x[a] - x) * (this.x[b] - x) + (this.y[a] - y) * (this.y[b] - y) < 0;
  }

  /**
   * Adds a point inside the circumcircle of `triangle` (Bowyer 1981, Watson 1981).
   * @param split the boundary edge of that triangle on which the point lies, if any
   * @returns INSERTED, REFUSED, or the boundary edge that the point would encroach on or lie beyond
   */
  insert(x: number, y: number, triangle: number, split = -1): number {
    const { made, rim, corners, twins, visited } = this;
    const visit = ++this.visit;
    let valid = true;
    made.length = 0;
    rim.length = 0;
    made.push(triangle);
    visited[triangle] = visit;
    for (let k = 0; k < made.length; k++) {
      for (let edge = 3 * made[k]; edge < 3 * made[k] + 3; edge++) {
        const twin = twins[edge];
        if (edge === split || (twin >= 0 && visited[triangleOf(twin)] === visit)) continue;
        if (twin >= 0 && this.inCircumcircle(triangleOf(twin), x, y)) {
          visited[triangleOf(twin)] = visit;
          made.push(triangleOf(twin));
          continue;
        }
        const a = corners[edge];
        const b = corners[nextEdge(edge)];
        const visible = orient2d(this.x[a], this.y[a], this.x[b], this.y[b], x, y) < 0;
        if (twin < 0 && split < 0 && (!visible || this.encroaches(edge, x, y))) return edge;
        valid &&= visible;
        rim.push(a, b, twin);
      }
    }
    if (!valid || rim.length !== 3 * (made.length + (split < 0 ? 2 : 1))) return REFUSED;
    this.fillCavity(x, y, split);
    return INSERTED;
  }

  /** Flips edges until the triangulation is Delaunay (Lawson 1977). */
  makeDelaunay(): void {
    const { corners, twins } = this;
    const pending: number[] = [];
    for (let first = 0; first < 3 * this.triangleCount; first++) {
      if (twins[first] < first) continue;
      for (let edge: number | undefined = first; edge !== undefined; edge = pending.pop()) {
        const twin = twins[edge];
        if (twin < 0) continue;
        const [before, twinBefore] = [nextEdge(nextEdge(edge)), nextEdge(nextEdge(twin))];
        const far = corners[twinBefore];
        if (!this.inCircumcircle(triangleOf(edge), this.x[far], this.y[far])) continue;
        const [outer, twinOuter] = [twins[before], twins[twinBefore]];
        corners[edge] = far;
        corners[twin] = corners[before];
        this.link(edge, twinOuter);
        this.link(twin, outer);
        this.link(before, twinBefore);
        pending.push(edge, nextEdge(edge), twin, nextEdge(twin));
      }
    }
  }

  private inCircumcircle(triangle: number, px: number, py: number): boolean {
    const { x, y, corners } = this;
    const a = corners[3 * triangle];
    const b = corners[3 * triangle + 1];
    const c = corners[3 * triangle + 2];
    return incircle(x[a], y[a], x[b], y[b], x[c], y[c], px, py) > 0;
  }

  /** Joins the new point to each edge of the rim. */
  private fillCavity(x: number, y: number, split: number): void {
    const { made, rim } = this;
    const splitStart = split < 0 ? -1 : this.corners[split];
    const point = this.addPoint(x, y, split < 0 ? -1 : this.curveOf[splitStart]);
    while (3 * made.length < rim.length) made.push(this.addTriangle());
    const { corners, twins, spokes } = this;
    if (split >= 0) spokes[splitStart] = -1;
    for (let k = 0; k < made.length; k++) {
      const edge = 3 * made[k];
      corners[edge] = rim[3 * k];
      corners[edge + 1] = rim[3 * k + 1];
      corners[edge + 2] = point;
      this.link(edge, rim[3 * k + 2]);
      twins[edge + 2] = -1;
      spokes[rim[3 * k]] = edge + 2;
    }
    for (let k = 0; k < made.length; k++) this.link(3 * made[k] + 1, spokes[rim[3 * k + 1]]);
  }
}
