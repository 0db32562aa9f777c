import { type Boundary, ontoCurve } from "./boundary";
import { INSERTED, nextEdge, type Triangulation, triangleOf } from "./triangulation";

/** The least angle that refinement insists on. Above 30° it may never end. */
const LEAST_ANGLE: number = (28 * Math.PI) / 180;
/** Circumradius over the wanted edge length, up to which a triangle is small enough; 0.577 if equilateral. */
const FRONT_RADIUS = 0.72;
const LARGEST_RADIUS = 0.9;
/** A backstop, far below the smallest feature. */
const SHORTEST_EDGE = 1e-10;

/** Adds points to a triangulation until its triangles are small enough and well shaped. */
export class Refiner {
  private readonly sizeAtPoint: number[] = [];
  // The edge last measured: its middle, its inward unit normal, half its length, and the circumcentre's height above it.
  private middleX = 0;
  private middleY = 0;
  private normalX = 0;
  private normalY = 0;
  private half = 0;
  private height = 0;

  constructor(
    private readonly mesh: Triangulation,
    private readonly boundary: Boundary,
  ) {}

  /** Splits boundary edges until no point lies in the circle on one as diameter. This resolves thin ligaments. */
  clearBoundary(): void {
    const { mesh } = this;
    this.sweep((triangle) => {
      for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
        const apex = mesh.corners[nextEdge(nextEdge(edge))];
        if (mesh.twins[edge] < 0 && mesh.encroaches(edge, mesh.x[apex], mesh.y[apex]) && this.split(edge))
          return mesh.made;
      }
      return [];
    });
  }

  /** Fills the body with near-equilateral triangles, layer by layer from its boundary (Rebay 1993). */
  advanceFront(): void {
    const { mesh } = this;
    const done: boolean[] = [];
    const settle = (triangle: number): void => {
      this.measure(3 * triangle);
      done[triangle] = this.radius() < FRONT_RADIUS * this.sizeOf(triangle);
    };
    const addUnfinished = (triangle: number, list: number[]): void => {
      if (!done[triangle]) list.push(triangle);
      else {
        for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
          if (mesh.twins[edge] >= 0 && !done[triangleOf(mesh.twins[edge])]) list.push(triangleOf(mesh.twins[edge]));
        }
      }
    };
    const onFront = (edge: number): boolean => mesh.twins[edge] < 0 || done[triangleOf(mesh.twins[edge])];
    for (let triangle = 0; triangle < mesh.triangleCount; triangle++) settle(triangle);
    this.sweep((triangle) => {
      const edge = done[triangle] ? -1 : this.shortestEdge(triangle, onFront);
      const again: number[] = [];
      if (edge < 0) return again;
      if (this.buildOn(edge)) {
        for (const made of mesh.made) settle(made);
        for (const made of mesh.made) addUnfinished(made, again);
      } else {
        done[triangle] = true;
        addUnfinished(triangle, again);
      }
      return again;
    });
  }

  /** Removes triangles that are too sharp or too large (Ruppert 1995), with the off-centres of Üngör (2004). */
  mendShapes(): void {
    const { mesh } = this;
    this.sweep((triangle) => {
      this.measure(this.shortestEdge(triangle, () => true));
      const sharp = this.half < this.radius() * Math.sin(LEAST_ANGLE);
      if (this.half < SHORTEST_EDGE || !(sharp || this.radius() > LARGEST_RADIUS * this.sizeOf(triangle))) return [];
      const outcome = this.insertAt(Math.min(this.height, (0.9 * this.half) / Math.tan(LEAST_ANGLE / 2)), triangle);
      if (outcome === INSERTED) return mesh.made;
      return outcome >= 0 && this.split(outcome) ? [...mesh.made, triangle] : [];
    });
  }

  /** Visits every triangle, then those that the visits return, and so on. */
  private sweep(visit: (triangle: number) => readonly number[]): void {
    let pending = Array.from({ length: this.mesh.triangleCount }, (_, triangle) => triangle);
    while (pending.length > 0) {
      const later: number[] = [];
      for (const triangle of pending) for (const again of visit(triangle)) later.push(again);
      pending = later;
    }
  }

  /** Tries to add the apex of a triangle of the wanted size on an edge. */
  private buildOn(edge: number): boolean {
    this.measure(edge);
    const { half, height } = this;
    if (height < half) return false;
    const wanted = this.boundary.sizes.at(this.middleX + this.normalX * half, this.middleY + this.normalY * half);
    const leg = Math.min(Math.max(wanted, 1.6 * half), 2.8 * half);
    return this.insertAt(Math.min(height, Math.sqrt(leg * leg - half * half)), triangleOf(edge)) === INSERTED;
  }

  private insertAt(height: number, triangle: number): number {
    return this.mesh.insert(this.middleX + this.normalX * height, this.middleY + this.normalY * height, triangle);
  }

  private split(edge: number): boolean {
    const { mesh } = this;
    this.measure(edge);
    const [x, y] = ontoCurve(this.boundary.curves[mesh.curveOf[mesh.corners[edge]]], [this.middleX, this.middleY]);
    return this.half > SHORTEST_EDGE && mesh.insert(x, y, triangleOf(edge), edge) === INSERTED;
  }

  private shortestEdge(triangle: number, allowed: (edge: number) => boolean): number {
    const { x, y, corners } = this.mesh;
    let shortest = -1;
    let least = Number.POSITIVE_INFINITY;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const a = corners[edge];
      const b = corners[nextEdge(edge)];
      const squared = (x[b] - x[a]) ** 2 + (y[b] - y[a]) ** 2;
      if (squared >= least || !allowed(edge)) continue;
      shortest = edge;
      least = squared;
    }
    return shortest;
  }

  private measure(edge: number): void {
    const { x, y, corners } = this.mesh;
    const a = corners[edge];
    const b = corners[nextEdge(edge)];
    const c = corners[nextEdge(nextEdge(edge))];
    const length = Math.sqrt((x[b] - x[a]) ** 2 + (y[b] - y[a]) ** 2);
    this.middleX = (x[a] + x[b]) / 2;
    this.middleY = (y[a] + y[b]) / 2;
    this.normalX = (y[a] - y[b]) / length;
    this.normalY = (x[b] - x[a]) / length;
    this.half = length / 2;
    const apexHeight = Math.abs((x[c] - x[a]) * this.normalX + (y[c] - y[a]) * this.normalY);
    this.height = ((x[c] - x[a]) * (x[c] - x[b]) + (y[c] - y[a]) * (y[c] - y[b])) / (2 * apexHeight);
  }

  private radius(): number {
    return Math.sqrt(this.half * this.half + this.height * this.height);
  }

  private sizeOf(triangle: number): number {
    const { sizeAtPoint: size } = this;
    const { x, y, corners, pointCount } = this.mesh;
    while (size.length < pointCount) size.push(this.boundary.sizes.at(x[size.length], y[size.length]));
    return (size[corners[3 * triangle]] + size[corners[3 * triangle + 1]] + size[corners[3 * triangle + 2]]) / 3;
  }
}
