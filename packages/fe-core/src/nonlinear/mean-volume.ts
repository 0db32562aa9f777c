import { dot, invert3 } from "@fissura/linalg";
import type { MaterialResponse } from "@fissura/materials";
import { type Basis, MOST_UNKNOWNS } from "../space/basis";

/** What it needs of a basis. */
interface Cursor extends Pick<Basis, "count" | "space" | "gradient"> {
  readonly rule: { readonly weights: { readonly length: number } };
  atPoint(index: number): number;
  addStress(stress: Float64Array, weight: number, out: Float64Array): void;
}

/**
 * Gives every point of a cell the cell's mean change of volume, so that flow at constant volume does not lock it: B-bar at
 * small strain, and at finite strain F̄ = (J̄ / J)^(1/3) F with J̄ the mean of J (Nagtegaal, Parks and Rice, 1974).
 * Forces and stiffness are the derivatives of the energy at F̄, so a symmetric tangent stays symmetric. In plane strain
 * only the plane is scaled.
 *
 * For each cell call `enter`; then at each point `modify`, and `addForce` or `modifyTangent` with the law's response;
 * then `finishForce` or `finishStiffness`.
 */
export class MeanVolume {
  /** The identity on the axes that are scaled. */
  private readonly unit: Float64Array;
  private readonly axes: number;
  private finite = false;
  /** The mean of ln J or of the trace, the cell's volume, and the derivative of that mean by the unknowns. */
  private mean = 0;
  private volume = 0;
  private readonly meanSlopes = new Float64Array(MOST_UNKNOWNS);
  /** At the point: J, the scale of F, and the derivatives of the point's dilatation by F and of F̄ by the mean. */
  private volumeRatio = 1;
  private scale = 1;
  private readonly dilatation = new Float64Array(9);
  private readonly swelling = new Float64Array(9);
  /** The first and second derivatives of the cell's energy by the mean, and its mixed ones. */
  private pressure = 0;
  private pressureSlope = 0;
  private readonly forceSlopes = new Float64Array(MOST_UNKNOWNS);
  private readonly pressureSlopes = new Float64Array(MOST_UNKNOWNS);
  private readonly first = new Float64Array(9);
  private readonly second = new Float64Array(9);

  constructor(private readonly basis: Cursor) {
    this.axes = basis.space.model.kind === "plane-strain" ? 2 : 3;
    this.unit = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, this.axes - 2);
  }

  /** Measures the region in which the basis stands. Returns false if it is inverted. */
  enter(solution: Float64Array, finite: boolean, gradient: Float64Array): boolean {
    const { basis, meanSlopes } = this;
    this.finite = finite;
    this.mean = this.volume = this.pressure = this.pressureSlope = 0;
    for (let k = 0; k < basis.count; k++) meanSlopes[k] = this.forceSlopes[k] = this.pressureSlopes[k] = 0;
    let reference = 0;
    for (let point = 0; point < basis.rule.weights.length; point++) {
      const weight = basis.atPoint(point);
      basis.gradient(solution, gradient);
      this.measure(gradient);
      if (!(this.volumeRatio > 0)) return false;
      reference += weight;
      this.volume += weight * this.volumeRatio;
      this.mean += weight * dot(this.unit, gradient);
      basis.addStress(this.dilatation, weight * this.volumeRatio, meanSlopes);
    }
    this.mean = finite ? Math.log(this.volume / reference) : this.mean / reference;
    for (let k = 0; k < basis.count; k++) meanSlopes[k] /= this.volume;
    return true;
  }

  /** Turns the displacement gradient at the present point into the one that the law is to see. */
  modify(gradient: Float64Array): void {
    const { unit, swelling, axes } = this;
    this.measure(gradient);
    const shift = (this.mean - (this.finite ? Math.log(this.volumeRatio) : dot(unit, gradient))) / axes;
    const growth = this.finite ? Math.expm1(shift) : shift;
    this.scale = this.finite ? 1 + growth : 1;
    for (let a = 0; a < 9; a++) {
      gradient[a] = this.scale * gradient[a] + growth * unit[a];
      swelling[a] = (unit[a] + (this.finite ? gradient[a] : 0)) / axes;
    }
  }

  /** After `modify`: turns the gradient of a unit of one local unknown into the change that the law sees. */
  modifyChange(change: Float64Array, unknown: number): void {
    const shift = this.meanSlopes[unknown] - dot(this.dilatation, change);
    for (let a = 0; a < 9; a++) change[a] = this.scale * change[a] + shift * this.swelling[a];
  }

  addForce(stress: Float64Array, weight: number, force: Float64Array): void {
    const pressure = dot(stress, this.swelling);
    for (let a = 0; a < 9; a++) this.first[a] = this.scale * stress[a] - pressure * this.dilatation[a];
    this.basis.addStress(this.first, weight, force);
    this.pressure += weight * pressure;
  }

  /** Returns the cell's mean Cauchy pressure, positive in tension. */
  finishForce(force: Float64Array): number {
    for (let k = 0; k < this.basis.count; k++) force[k] += this.pressure * this.meanSlopes[k];
    return this.pressure / this.volume;
  }

  /** Overwrites the law's tangent with that of the point at a fixed mean. `cellPressure` is what `finishForce` gave. */
  modifyTangent({ stress, tangent }: MaterialResponse, weight: number, cellPressure: number): void {
    const { swelling, dilatation: g, first: byMean, second: ofPressure, scale, finite, axes } = this;
    for (let a = 0; a < 9; a++) {
      byMean[a] = ofPressure[a] = finite ? stress[a] / axes : 0;
      for (let b = 0; b < 9; b++) {
        byMean[a] += tangent[9 * a + b] * swelling[b];
        ofPressure[a] += swelling[b] * tangent[9 * b + a];
      }
    }
    const bulk = dot(ofPressure, swelling);
    const shared = finite ? cellPressure * this.volumeRatio : 0;
    const turning = finite ? dot(stress, swelling) - shared : 0;
    for (let a = 0; a < 9; a++) {
      byMean[a] = scale * byMean[a] - bulk * g[a];
      ofPressure[a] = scale * ofPressure[a] - bulk * g[a];
    }
    for (let i = 0, at = 0; i < 9; i += 3) {
      for (let j = 0; j < 3; j++) {
        const along = byMean[i + j] + (bulk - shared) * g[i + j];
        for (let k = 0; k < 9; k += 3) {
          for (let l = 0; l < 3; l++, at++) {
            const volumetric = along * g[k + l] + g[i + j] * ofPressure[k + l];
            tangent[at] = scale * scale * tangent[at] - volumetric + turning * g[i + l] * g[k + j];
          }
        }
      }
    }
    this.basis.addStress(byMean, weight, this.forceSlopes);
    this.basis.addStress(ofPressure, weight, this.pressureSlopes);
    this.pressureSlope += weight * (bulk - shared);
  }

  finishStiffness(matrix: Float64Array): void {
    const { count } = this.basis;
    const { meanSlopes, pressureSlopes } = this;
    for (let k = 0; k < count; k++) {
      const byMean = this.forceSlopes[k] + this.pressureSlope * meanSlopes[k];
      for (let l = 0; l < count; l++)
        matrix[k * count + l] += byMean * meanSlopes[l] + meanSlopes[k] * pressureSlopes[l];
    }
  }

  private measure(gradient: Float64Array): void {
    const { first, dilatation } = this;
    this.volumeRatio = 1;
    if (this.finite) {
      for (let a = 0; a < 9; a++) first[a] = gradient[3 * (a % 3) + ((a / 3) | 0)] + (a % 4 === 0 ? 1 : 0);
      this.volumeRatio = invert3(first, dilatation);
      dilatation[8] *= this.unit[8];
    } else dilatation.set(this.unit);
  }
}
