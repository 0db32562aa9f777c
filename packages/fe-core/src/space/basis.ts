import { formatPoint, InputError } from "@fissura/errors";
import { cellCenter, type Point } from "@fissura/mesh";
import { cornerElementOf } from "../elements/element";
import { Mapping } from "../elements/mapping";
import type { QuadratureRule } from "../quadrature/rules";
import type { Region, Space } from "./space";

/** The most unknowns that one region can have. */
export const MOST_UNKNOWNS = 128;

const HOOP = 8;
/** The entries of a stress that do work. */
const PLANE_ENTRIES = Uint8Array.of(0, 1, 3, 4, HOOP);
const ALL_ENTRIES = Uint8Array.of(0, 1, 2, 3, 4, 5, 6, 7, 8);

/**
 * A cursor over a space: the displacement basis of one region, at one point. Local unknowns are a vector for each
 * node, then the extra ones. Gradients and stresses are 3 × 3, row by row, in every model; an axisymmetric model has
 * its hoop entry last.
 */
export class Basis {
  cell = 0;
  region: Region | undefined = undefined;
  rule: QuadratureRule;
  count = 0;
  readonly unknowns = new Int32Array(MOST_UNKNOWNS);
  readonly mapping: Mapping;
  /** Volume per unit of reference volume, thickness or circumference included. */
  measure = 0;
  extraCount = 0;
  /** `dimension` numbers for each extra function. */
  readonly extraValues = new Float64Array(3 * MOST_UNKNOWNS);
  /** Nine numbers for each extra function. */
  readonly extraGradients = new Float64Array(9 * MOST_UNKNOWNS);
  /** The basis of the corners alone, after `evaluateCorners`. */
  readonly cornerValues = new Float64Array(8);
  readonly cornerGradients = new Float64Array(24);
  private readonly dimension: number;
  private readonly axisymmetric: boolean;
  private readonly point = new Float64Array(3);
  private readonly cornerDerivatives = new Float64Array(24);
  private readonly column = new Float64Array(9);
  private inverseRadius = 0;

  constructor(readonly space: Space) {
    this.mapping = new Mapping(space.body);
    this.rule = this.mapping.element.rule;
    this.dimension = space.body.dimension;
    this.axisymmetric = space.model.kind === "axisymmetric";
  }

  enter(cell: number, region?: Region): this {
    const { dimension, unknowns, space } = this;
    const { cellNodes, cellStart } = space.body;
    this.cell = cell;
    this.region = region;
    this.mapping.enter(cell);
    this.rule = region ? region.rule : this.mapping.element.rule;
    let count = 0;
    for (let a = 0; a < this.mapping.nodeCount; a++) {
      const first =
        space.unknownStart[cellNodes[cellStart[cell] + a]] + (region ? dimension * region.piece.copies[a] : 0);
      for (let i = 0; i < dimension; i++) unknowns[count++] = first + i;
    }
    this.extraCount = region?.extras ? region.extras.slots.length : 0;
    if (region?.extras) {
      for (let e = 0; e < this.extraCount; e++) {
        const slot = region.extras.slots[e];
        unknowns[count++] = space.unknownStart[slot[0]] + dimension * space.copyCount(slot[0]) + slot[1];
      }
    }
    this.count = count;
    return this;
  }

  /** Moves to point `index` of the region's rule, and returns the volume that it stands for. */
  atPoint(index: number, rule: QuadratureRule = this.rule): number {
    this.evaluate(rule.points, index * this.dimension);
    if (!(this.mapping.determinant > 0)) {
      throw new InputError(
        `The cell at ${formatPoint(cellCenter(this.space.body, this.cell))} is so distorted that it folds over.`,
        "Mesh that region again, with smaller cells along tight curves.",
        { path: ["mesh"] },
      );
    }
    return rule.weights[index] * this.measure;
  }

  /** Moves to a point of the reference cell. */
  evaluate(point: ArrayLike<number>, offset = 0): void {
    const { mapping } = this;
    mapping.evaluate(point, offset);
    for (let k = 0; k < this.dimension; k++) this.point[k] = point[offset + k];
    const radius = mapping.position[0];
    if (this.axisymmetric) this.inverseRadius = radius > 0 ? 1 / radius : 0;
    const { thickness, thicknessAt } = this.space.model;
    const depth = thicknessAt ? thicknessAt(mapping.position[0], mapping.position[1]) : thickness;
    this.measure = mapping.determinant * (this.axisymmetric ? 2 * Math.PI * radius : depth);
    if (this.extraCount > 0) this.region?.extras?.evaluate(this);
  }

  evaluateCorners(): void {
    const { dimension, cornerDerivatives, cornerGradients } = this;
    const corners = cornerElementOf(this.space.body, this.cell);
    if (corners === this.mapping.element) {
      const { values, gradients, nodeCount } = this.mapping;
      for (let a = 0; a < nodeCount; a++) this.cornerValues[a] = values[a];
      for (let k = 0; k < nodeCount * dimension; k++) cornerGradients[k] = gradients[k];
      return;
    }
    corners.functions(this.point, 0, this.cornerValues, cornerDerivatives);
    for (let a = 0; a < corners.nodes.length * dimension; a += dimension) {
      for (let i = 0; i < dimension; i++) {
        let sum = 0;
        for (let k = 0; k < dimension; k++) sum += cornerDerivatives[a + k] * this.mapping.inverse[3 * k + i];
        cornerGradients[a + i] = sum;
      }
    }
  }

  /** Turns a weighted reference normal into the unit normal, by Nanson's formula, and returns the area. */
  surfaceNormal(reference: Point, normal: Float64Array): number {
    normal.fill(0);
    for (let i = 0; i < this.dimension; i++) {
      for (let k = 0; k < this.dimension; k++) normal[i] += this.mapping.inverse[3 * k + i] * reference[k];
    }
    const length = Math.hypot(normal[0], normal[1], normal[2]);
    for (let i = 0; i < this.dimension; i++) normal[i] /= length;
    return length * this.measure;
  }

  displacement(solution: Float64Array, out: Float64Array): void {
    const { dimension, unknowns, extraValues } = this;
    const { values, nodeCount } = this.mapping;
    for (let i = 0; i < dimension; i++) {
      let sum = 0;
      for (let a = 0; a < nodeCount; a++) sum += values[a] * solution[unknowns[a * dimension + i]];
      for (let e = 0; e < this.extraCount; e++) {
        sum += extraValues[e * dimension + i] * solution[unknowns[nodeCount * dimension + e]];
      }
      out[i] = sum;
    }
  }

  gradient(solution: Float64Array, out: Float64Array): void {
    const { dimension, unknowns, extraGradients } = this;
    const { values, gradients, nodeCount } = this.mapping;
    for (let k = 0; k < 9; k++) out[k] = 0;
    for (let a = 0; a < nodeCount; a++) {
      for (let i = 0; i < dimension; i++) {
        const value = solution[unknowns[a * dimension + i]];
        for (let j = 0; j < dimension; j++) out[3 * i + j] += value * gradients[a * dimension + j];
      }
      if (this.axisymmetric) out[HOOP] += solution[unknowns[2 * a]] * values[a] * this.inverseRadius;
    }
    // On the axis the hoop strain is the radial one.
    if (this.axisymmetric && this.inverseRadius === 0) out[HOOP] = out[0];
    for (let e = 0; e < this.extraCount; e++) {
      const value = solution[unknowns[nodeCount * dimension + e]];
      for (let k = 0; k < 9; k++) out[k] += value * extraGradients[9 * e + k];
    }
  }

  /** Adds the work of a force on each local function to `out`, from `offset` on. */
  addForce(force: ArrayLike<number>, weight: number, out: Float64Array, offset = 0): void {
    const { dimension, extraValues } = this;
    const { values, nodeCount } = this.mapping;
    for (let i = 0; i < dimension; i++) {
      const share = weight * force[i];
      for (let a = 0; a < nodeCount; a++) out[offset + a * dimension + i] += share * values[a];
      for (let e = 0; e < this.extraCount; e++) {
        out[offset + nodeCount * dimension + e] += share * extraValues[e * dimension + i];
      }
    }
  }

  /** Adds the work of a stress on each local function's gradient to `out`, at `offset` and every `stride` after. */
  addStress(stress: Float64Array, weight: number, out: Float64Array, offset = 0, stride = 1): void {
    const { values, gradients: g, nodeCount } = this.mapping;
    let at = offset;
    if (this.dimension === 2) {
      const hoop = stress[HOOP] * this.inverseRadius;
      for (let a = 0; a < nodeCount; a++, at += 2 * stride) {
        out[at] += weight * (stress[0] * g[2 * a] + stress[1] * g[2 * a + 1] + hoop * values[a]);
        out[at + stride] += weight * (stress[3] * g[2 * a] + stress[4] * g[2 * a + 1]);
      }
    } else {
      for (let a = 0; a < 3 * nodeCount; a += 3) {
        for (let i = 0; i < 9; i += 3, at += stride) {
          out[at] += weight * (stress[i] * g[a] + stress[i + 1] * g[a + 1] + stress[i + 2] * g[a + 2]);
        }
      }
    }
    const h = this.extraGradients;
    for (let e = 0, end = 9 * this.extraCount; e < end; e += 9, at += stride) {
      let sum =
        stress[0] * h[e] + stress[1] * h[e + 1] + stress[3] * h[e + 3] + stress[4] * h[e + 4] + stress[8] * h[e + 8];
      if (this.dimension === 3)
        sum += stress[2] * h[e + 2] + stress[5] * h[e + 5] + stress[6] * h[e + 6] + stress[7] * h[e + 7];
      out[at] += weight * sum;
    }
  }

  /** Adds the stiffness of a material tangent to a `count` × `count` matrix, stored row by row. */
  addStiffness(tangent: Float64Array, weight: number, matrix: Float64Array): void {
    const { dimension, column, count } = this;
    const entries = dimension === 2 ? PLANE_ENTRIES : ALL_ENTRIES;
    const { values, gradients: g, nodeCount } = this.mapping;
    for (let b = 0; b < nodeCount; b++) {
      const x = g[b * dimension];
      const y = g[b * dimension + 1];
      const z = dimension === 3 ? g[b * 3 + 2] : 0;
      for (let i = 0; i < dimension; i++) {
        const hoop = i === 0 ? values[b] * this.inverseRadius : 0;
        for (let entry = 0; entry < entries.length; entry++) {
          const k = entries[entry];
          const row = 9 * k;
          const at = row + 3 * i;
          column[k] = tangent[at] * x + tangent[at + 1] * y + tangent[at + 2] * z + tangent[row + HOOP] * hoop;
        }
        this.addStress(column, weight, matrix, b * dimension + i, count);
      }
    }
    for (let e = 0; e < this.extraCount; e++) {
      for (let k = 0; k < 9; k++) column[k] = 0;
      for (let l = 0; l < 9; l++) {
        const entry = this.extraGradients[9 * e + l];
        if (entry !== 0) for (let k = 0; k < 9; k++) column[k] += tangent[9 * k + l] * entry;
      }
      this.addStress(column, weight, matrix, nodeCount * dimension + e, count);
    }
  }
}
