import { elementOf } from "../elements/element";
import type { QuadratureRule } from "../quadrature/rules";
import { Basis } from "./basis";
import type { Region, Space } from "./space";
import { addLowerStiffness, addSolidStiffness } from "./stiffness";

/** For each point of some plain cells of a solid: the gradients of the nodal functions, then the volume. */
export interface CellGeometry {
  /** By cell. A cell that is left out has no values. */
  readonly start: Int32Array;
  readonly values: Float64Array;
}

/** @throws InputError if a cell folds over */
export function measureCells(space: Space, cells: Int32Array): CellGeometry {
  const { body } = space;
  const plain = body.dimension === 3 ? cells.filter((cell) => !space.regions.has(cell)) : [];
  const start = new Int32Array(body.cellCount + 1);
  for (const cell of plain) {
    const { nodes, rule } = elementOf(body, cell);
    start[cell + 1] = rule.weights.length * (3 * nodes.length + 1);
  }
  for (let cell = 0; cell < body.cellCount; cell++) start[cell + 1] += start[cell];
  const values = new Float64Array(start[body.cellCount]);
  const basis = new Basis(space);
  for (const cell of plain) {
    const { count, rule, mapping } = basis.enter(cell);
    for (let point = 0, at = start[cell]; point < rule.weights.length; point++) {
      const volume = basis.atPoint(point);
      for (let k = 0; k < count; k++) values[at++] = mapping.gradients[k];
      values[at++] = volume;
    }
  }
  return { start, values };
}

/**
 * A basis for a term that visits the same points in every iteration. In the cells of its `geometry` it reads the volumes
 * and the gradients from there, and keeps nothing else up to date.
 */
export class CachedBasis extends Basis {
  /** Where the cell begins in the geometry, or -1; and where the point does. */
  private first = -1;
  private at = 0;

  constructor(
    space: Space,
    readonly geometry: CellGeometry,
  ) {
    super(space);
  }

  override enter(cell: number, region?: Region): this {
    const { start } = this.geometry;
    this.first = start[cell] < start[cell + 1] ? start[cell] : -1;
    if (this.first < 0) return super.enter(cell, region);
    const { body } = this.space;
    this.cell = cell;
    this.rule = elementOf(body, cell).rule;
    this.count = this.space.plainUnknowns(cell, this.unknowns);
    return this;
  }

  override atPoint(index: number, rule?: QuadratureRule): number {
    if (this.first < 0) return super.atPoint(index, rule);
    this.at = this.first + index * (this.count + 1);
    return this.geometry.values[this.at + this.count];
  }

  override gradient(solution: Float64Array, out: Float64Array): void {
    if (this.first < 0) {
      super.gradient(solution, out);
      return;
    }
    const { count, unknowns } = this;
    const g = this.geometry.values;
    let xx = 0;
    let xy = 0;
    let xz = 0;
    let yx = 0;
    let yy = 0;
    let yz = 0;
    let zx = 0;
    let zy = 0;
    let zz = 0;
    for (let a = 0, at = this.at; a < count; a += 3, at += 3) {
      const unknown = unknowns[a];
      const u = solution[unknown];
      const v = solution[unknown + 1];
      const w = solution[unknown + 2];
      const x = g[at];
      const y = g[at + 1];
      const z = g[at + 2];
      xx += u * x;
      xy += u * y;
      xz += u * z;
      yx += v * x;
      yy += v * y;
      yz += v * z;
      zx += w * x;
      zy += w * y;
      zz += w * z;
    }
    out[0] = xx;
    out[1] = xy;
    out[2] = xz;
    out[3] = yx;
    out[4] = yy;
    out[5] = yz;
    out[6] = zx;
    out[7] = zy;
    out[8] = zz;
  }

  override addStress(stress: Float64Array, weight: number, out: Float64Array, offset = 0, stride = 1): void {
    if (this.first < 0) {
      super.addStress(stress, weight, out, offset, stride);
      return;
    }
    const g = this.geometry.values;
    const xx = weight * stress[0];
    const xy = weight * stress[1];
    const xz = weight * stress[2];
    const yx = weight * stress[3];
    const yy = weight * stress[4];
    const yz = weight * stress[5];
    const zx = weight * stress[6];
    const zy = weight * stress[7];
    const zz = weight * stress[8];
    for (let at = this.at, end = at + this.count, to = offset; at < end; at += 3, to += 3 * stride) {
      const x = g[at];
      const y = g[at + 1];
      const z = g[at + 2];
      out[to] += xx * x + xy * y + xz * z;
      out[to + stride] += yx * x + yy * y + yz * z;
      out[to + 2 * stride] += zx * x + zy * y + zz * z;
    }
  }

  override addStiffness(tangent: Float64Array, weight: number, matrix: Float64Array): void {
    const { count } = this;
    if (this.first >= 0) {
      const { gradients } = this.mapping;
      this.mapping.nodeCount = count / 3;
      this.extraCount = 0;
      for (let k = 0; k < count; k++) gradients[k] = this.geometry.values[this.at + k];
    }
    super.addStiffness(tangent, weight, matrix);
  }

  /** As `addStiffness`, for a symmetric tangent. Only the lower triangle of the matrix is sure to be right. */
  addLowerStiffness(tangent: Float64Array, weight: number, matrix: Float64Array): void {
    if (this.first < 0) addLowerStiffness(this, tangent, weight, matrix);
    else addSolidStiffness(this.geometry.values, this.at, this.count, tangent, weight, matrix, this.count);
  }
}
