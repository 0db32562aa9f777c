import type { QuadratureRule } from "../quadrature/rules";
import { Basis } from "./basis";
import type { Region } from "./space";

/**
 * A basis for a term that visits the same points in every iteration. In the plain cells of a solid it remembers the
 * volumes and the gradients, and keeps nothing else up to date.
 */
export class CachedBasis extends Basis {
  private readonly cells: (Float64Array | undefined)[] = [];
  private geometry?: Float64Array;

  override enter(cell: number, region?: Region): this {
    super.enter(cell, region);
    this.geometry = undefined;
    if (region || this.mapping.dimension === 2) return this;
    this.cells[cell] ??= this.measureCell();
    this.geometry = this.cells[cell];
    return this;
  }

  override atPoint(index: number, rule?: QuadratureRule): number {
    const { geometry, count } = this;
    if (!geometry || rule) return super.atPoint(index, rule);
    const { gradients } = this.mapping;
    const first = index * (count + 1);
    for (let k = 0; k < count; k++) gradients[k] = geometry[first + k];
    return geometry[first + count];
  }

  override gradient(solution: Float64Array, out: Float64Array): void {
    const { count, unknowns } = this;
    if (!this.geometry) {
      super.gradient(solution, out);
      return;
    }
    const g = this.mapping.gradients;
    for (let i = 0; i < 3; i++) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (let a = 0; a < count; a += 3) {
        const value = solution[unknowns[a] + i];
        x += value * g[a];
        y += value * g[a + 1];
        z += value * g[a + 2];
      }
      out[3 * i] = x;
      out[3 * i + 1] = y;
      out[3 * i + 2] = z;
    }
  }

  /** As `addStiffness`, for a symmetric tangent. Only the upper triangle of the matrix is sure to be right. */
  addUpperStiffness(tangent: Float64Array, weight: number, matrix: Float64Array): void {
    const { count } = this;
    if (!this.geometry) {
      this.addStiffness(tangent, weight, matrix);
      return;
    }
    const g = this.mapping.gradients;
    for (let i = 0; i < 3; i++) {
      for (let k = 0; k < 3; k++) {
        const at = 27 * i + 3 * k;
        const xx = weight * tangent[at];
        const xy = weight * tangent[at + 1];
        const xz = weight * tangent[at + 2];
        const yx = weight * tangent[at + 9];
        const yy = weight * tangent[at + 10];
        const yz = weight * tangent[at + 11];
        const zx = weight * tangent[at + 18];
        const zy = weight * tangent[at + 19];
        const zz = weight * tangent[at + 20];
        for (let a = 0; a < count; a += 3) {
          const x = g[a] * xx + g[a + 1] * yx + g[a + 2] * zx;
          const y = g[a] * xy + g[a + 1] * yy + g[a + 2] * zy;
          const z = g[a] * xz + g[a + 1] * yz + g[a + 2] * zz;
          const row = (a + i) * count + k;
          for (let b = k < i ? a + 3 : a; b < count; b += 3) matrix[row + b] += x * g[b] + y * g[b + 1] + z * g[b + 2];
        }
      }
    }
  }

  private measureCell(): Float64Array {
    const { count } = this;
    const points = this.rule.weights.length;
    const geometry = new Float64Array(points * (count + 1));
    for (let point = 0, at = 0; point < points; point++) {
      const volume = super.atPoint(point);
      for (let k = 0; k < count; k++) geometry[at++] = this.mapping.gradients[k];
      geometry[at++] = volume;
    }
    return geometry;
  }
}
