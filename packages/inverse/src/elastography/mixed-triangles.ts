import { Mapping } from "@fissura/fe-core";
import type { Mesh } from "@fissura/mesh";

const POINTS = 3;
/** Of a point's geometry: the gradients of the six shape functions, then its area. */
const STRIDE = 13;

/**
 * Hu-Washizu triangles in plane strain: quadratic displacement, with a constant pressure and dilatation that are condensed;
 * Arnold, Reichling, Bruhns and Mosler (2010), (13) to (28). A cell's energy is
 * ∫ μ/2 (J^(-2/3) tr C − 3) dV + V K/4 (Θ² − 1 − 2 ln Θ), with Θ the mean of J.
 */
export class MixedTriangles {
  readonly areas: Float64Array;
  /** Of the cell that was evaluated last. */
  readonly unknowns = new Int32Array(12);
  readonly force = new Float64Array(12);
  readonly stiffness = new Float64Array(144);
  energy = 0;
  private readonly geometry: Float64Array;
  private readonly deformations = new Float64Array(4 * POINTS);
  /** By the unknowns: the derivatives of ½ tr C, of J, and of the cell's deformed area. */
  private readonly ofTrace = new Float64Array(12);
  private readonly ofVolume = new Float64Array(12);
  private readonly ofArea = new Float64Array(12);

  /** The cells must be tri6. */
  constructor(private readonly mesh: Mesh) {
    const mapping = new Mapping(mesh);
    const { points, weights } = mapping.element.rule;
    this.areas = new Float64Array(mesh.cellCodes.length);
    this.geometry = new Float64Array(this.areas.length * POINTS * STRIDE);
    for (let cell = 0, at = 0; cell < this.areas.length; cell++) {
      mapping.enter(cell);
      for (let point = 0; point < POINTS; point++) {
        mapping.evaluate(points, 2 * point);
        for (let k = 0; k < 12; k++) this.geometry[at++] = mapping.gradients[k];
        this.geometry[at++] = weights[point] * mapping.determinant;
        this.areas[cell] += weights[point] * mapping.determinant;
      }
    }
  }

  /** Finds the energy, the force and if asked the stiffness. Returns false if the cell is inverted. */
  evaluate(cell: number, displacement: Float64Array, shear: number, bulk: number, withStiffness = false): boolean {
    const { geometry, deformations, unknowns, force, ofTrace, ofVolume, ofArea } = this;
    const area = this.areas[cell];
    const dilatation = this.deform(cell, displacement) / area;
    if (!(dilatation > 0)) return false;
    const pressure = (bulk * (dilatation - 1 / dilatation)) / 2;
    this.energy = (area * bulk * (dilatation * dilatation - 1 - 2 * Math.log(dilatation))) / 4;
    for (let k = 0; k < unknowns.length; k++) force[k] = ofArea[k] = 0;
    if (withStiffness) this.stiffness.fill(0);
    for (let point = 0; point < POINTS; point++) {
      const at = (cell * POINTS + point) * STRIDE;
      const weight = geometry[at + 12];
      const a = deformations[4 * point];
      const b = deformations[4 * point + 1];
      const c = deformations[4 * point + 2];
      const d = deformations[4 * point + 3];
      const volume = a * d - b * c;
      const trace = a * a + b * b + c * c + d * d + 1;
      const modulus = shear / Math.cbrt(volume * volume);
      const byVolume = pressure - (modulus * trace) / (3 * volume);
      this.energy += (weight * (modulus * trace - 3 * shear)) / 2;
      for (let k = 0; k < 12; k += 2) {
        const x = geometry[at + k];
        const y = geometry[at + k + 1];
        ofTrace[k] = a * x + b * y;
        ofTrace[k + 1] = c * x + d * y;
        ofVolume[k] = d * x - c * y;
        ofVolume[k + 1] = a * y - b * x;
      }
      for (let k = 0; k < 12; k++) {
        force[k] += weight * (modulus * ofTrace[k] + byVolume * ofVolume[k]);
        ofArea[k] += weight * ofVolume[k];
      }
      if (withStiffness) this.addStiffness(at, weight * modulus, weight * byVolume, volume, trace);
    }
    if (withStiffness) this.finishStiffness((bulk * (1 + 1 / (dilatation * dilatation))) / (2 * area));
    return true;
  }

  /** Finds F at each point, and returns the deformed area; 0 if a point is inverted. */
  private deform(cell: number, displacement: Float64Array): number {
    const { geometry, deformations, unknowns } = this;
    for (let k = 0; k < 12; k++) unknowns[k] = 2 * this.mesh.cellNodes[6 * cell + (k >> 1)] + (k & 1);
    let area = 0;
    for (let point = 0; point < POINTS; point++) {
      const at = (cell * POINTS + point) * STRIDE;
      let a = 1;
      let b = 0;
      let c = 0;
      let d = 1;
      for (let k = 0; k < 12; k += 2) {
        const u = displacement[unknowns[k]];
        const v = displacement[unknowns[k + 1]];
        a += u * geometry[at + k];
        b += u * geometry[at + k + 1];
        c += v * geometry[at + k];
        d += v * geometry[at + k + 1];
      }
      if (!(a * d > b * c)) return 0;
      deformations[4 * point] = a;
      deformations[4 * point + 1] = b;
      deformations[4 * point + 2] = c;
      deformations[4 * point + 3] = d;
      area += geometry[at + 12] * (a * d - b * c);
    }
    return area;
  }

  /** The upper triangle. `modulus` and `byVolume` are already weighted. */
  private addStiffness(at: number, modulus: number, byVolume: number, volume: number, trace: number): void {
    const { geometry, stiffness, ofTrace, ofVolume } = this;
    const mixed = (-2 * modulus) / (3 * volume);
    const pure = (5 * modulus * trace) / (9 * volume * volume);
    for (let r = 0; r < 12; r++) {
      const first = mixed * ofTrace[r] + pure * ofVolume[r];
      const second = mixed * ofVolume[r];
      for (let c = r; c < 12; c++) stiffness[12 * r + c] += first * ofVolume[c] + second * ofTrace[c];
    }
    for (let r = 0; r < 12; r += 2) {
      for (let c = r; c < 12; c += 2) {
        const along = modulus * (geometry[at + r] * geometry[at + c] + geometry[at + r + 1] * geometry[at + c + 1]);
        const across = byVolume * (geometry[at + r] * geometry[at + c + 1] - geometry[at + r + 1] * geometry[at + c]);
        stiffness[12 * r + c] += along;
        stiffness[12 * r + c + 13] += along;
        stiffness[12 * r + c + 1] += across;
        stiffness[12 * r + c + 12] -= across;
      }
    }
  }

  private finishStiffness(byArea: number): void {
    const { stiffness, ofArea } = this;
    for (let r = 0; r < 12; r++) {
      for (let c = r; c < 12; c++) {
        stiffness[12 * r + c] += byArea * ofArea[r] * ofArea[c];
        stiffness[12 * c + r] = stiffness[12 * r + c];
      }
    }
  }
}
