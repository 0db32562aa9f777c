import { invert3 } from "@fissura/linalg";
import { centroid, type Mesh, type Point } from "@fissura/mesh";
import { cornerElementOf, type Element, elementOf } from "./element";

const MOST_NODES = 10;

/** The map from a reference cell to one cell of a mesh, and the nodal basis there, at one point. */
export class Mapping {
  element: Element;
  nodeCount = 0;
  readonly dimension: number;
  readonly values = new Float64Array(MOST_NODES);
  /** By the physical coordinates: `dimension` numbers a node. */
  readonly gradients = new Float64Array(3 * MOST_NODES);
  readonly position = new Float64Array(3);
  /** Entry `3 i + k` is the derivative of position `i` by reference coordinate `k`. */
  readonly jacobian = new Float64Array(9);
  readonly inverse = new Float64Array(9);
  determinant = 0;
  /** Whether the cell is affine, and the Jacobian and the gradients are already its own. */
  private mapped = false;
  private readonly nodePositions = new Float64Array(3 * MOST_NODES);
  private readonly derivatives = new Float64Array(3 * MOST_NODES);

  constructor(private readonly mesh: Mesh) {
    this.dimension = mesh.dimension;
    this.element = elementOf(mesh, 0);
  }

  enter(cell: number, element: Element = elementOf(this.mesh, cell)): this {
    const { dimension, nodePositions } = this;
    const { coordinates, cellNodes, cellStart } = this.mesh;
    this.element = element;
    this.mapped = false;
    this.nodeCount = element.nodes.length;
    for (let a = 0; a < this.nodeCount; a++) {
      const from = cellNodes[cellStart[cell] + a] * dimension;
      for (let i = 0; i < dimension; i++) nodePositions[a * dimension + i] = coordinates[from + i];
    }
    return this;
  }

  /** Enters the straight-sided cell through the corners, in which cuts are made. */
  enterStraight(cell: number): this {
    return this.enter(cell, cornerElementOf(this.mesh, cell));
  }

  evaluate(point: ArrayLike<number>, offset = 0): void {
    this.element.functions(point, offset, this.values, this.derivatives);
    if (this.mapped) this.place();
    else if (this.dimension === 2) this.mapPlane();
    else this.mapSolid();
    this.mapped = this.element.degree === 0;
  }

  /** The reference point that maps to `target`. It leaves the mapping evaluated there. */
  locate(target: Point): number[] {
    const { dimension, inverse, position } = this;
    const point = this.element.degree === 0 ? (dimension === 2 ? [0, 0] : [0, 0, 0]) : centroid(this.element.nodes);
    for (let iteration = 0; iteration < 20; iteration++) {
      this.evaluate(point);
      let largest = 0;
      for (let k = 0; k < dimension; k++) {
        let change = 0;
        for (let i = 0; i < dimension; i++) change += inverse[3 * k + i] * (target[i] - position[i]);
        point[k] += change;
        largest = Math.max(largest, Math.abs(change));
      }
      if (largest < 1e-9 || this.element.degree === 0) break;
    }
    this.evaluate(point);
    return point;
  }

  private place(): void {
    const { dimension, nodeCount, nodePositions: x, values } = this;
    for (let i = 0; i < dimension; i++) {
      let sum = 0;
      for (let n = 1; n < nodeCount; n++) sum += values[n] * (x[dimension * n + i] - x[i]);
      this.position[i] = x[i] + sum;
    }
  }

  private mapPlane(): void {
    const { nodeCount, nodePositions: x, values, derivatives: d, jacobian, inverse, gradients } = this;
    let px = 0;
    let py = 0;
    let a = 0;
    let b = 0;
    let c = 0;
    let e = 0;
    // Positions are taken from the first node, so that a small cell far from the origin keeps its digits.
    for (let n = 1; n < nodeCount; n++) {
      const dx = x[2 * n] - x[0];
      const dy = x[2 * n + 1] - x[1];
      px += values[n] * dx;
      py += values[n] * dy;
      a += dx * d[2 * n];
      b += dx * d[2 * n + 1];
      c += dy * d[2 * n];
      e += dy * d[2 * n + 1];
    }
    this.position[0] = x[0] + px;
    this.position[1] = x[1] + py;
    this.determinant = a * e - b * c;
    const scale = 1 / this.determinant;
    jacobian[0] = a;
    jacobian[1] = b;
    jacobian[3] = c;
    jacobian[4] = e;
    inverse[0] = e * scale;
    inverse[1] = -b * scale;
    inverse[3] = -c * scale;
    inverse[4] = a * scale;
    for (let n = 0; n < nodeCount; n++) {
      gradients[2 * n] = d[2 * n] * inverse[0] + d[2 * n + 1] * inverse[3];
      gradients[2 * n + 1] = d[2 * n] * inverse[1] + d[2 * n + 1] * inverse[4];
    }
  }

  private mapSolid(): void {
    const { nodeCount, nodePositions: x, values, derivatives: d, jacobian, inverse, gradients, position } = this;
    for (let i = 0; i < 3; i++) {
      let sum = 0;
      let a = 0;
      let b = 0;
      let c = 0;
      for (let n = 1; n < nodeCount; n++) {
        const relative = x[3 * n + i] - x[i];
        sum += values[n] * relative;
        a += relative * d[3 * n];
        b += relative * d[3 * n + 1];
        c += relative * d[3 * n + 2];
      }
      position[i] = x[i] + sum;
      jacobian[3 * i] = a;
      jacobian[3 * i + 1] = b;
      jacobian[3 * i + 2] = c;
    }
    this.determinant = invert3(jacobian, inverse);
    for (let n = 0; n < 3 * nodeCount; n += 3) {
      for (let i = 0; i < 3; i++) {
        gradients[n + i] = d[n] * inverse[i] + d[n + 1] * inverse[3 + i] + d[n + 2] * inverse[6 + i];
      }
    }
  }
}
