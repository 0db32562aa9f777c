import type { SolidModel } from "@fissura/fe-core";
import { createResponse, type Material, type MaterialResponse, planeStress } from "@fissura/materials";
import { type CellTable, ENTRIES } from "./cell-table";

/** Asks `integrate` for no column of the matrix. */
export const NO_COLUMNS = Number.POSITIVE_INFINITY;
const MOST_COLUMNS = 34;

/** σh / σeq of the Kirchhoff stress, which at small strain is the stress. */
function triaxiality(stress: Float64Array, gradient: Float64Array, finite: boolean): number {
  let trace = 0;
  let square = 0;
  for (let i = 0; i < 9; i += 3) {
    for (let j = 0; j < 9; j += 3) {
      let value = stress[i + j / 3];
      if (finite) value += stress[i] * gradient[j] + stress[i + 1] * gradient[j + 1] + stress[i + 2] * gradient[j + 2];
      square += value * value;
      if (i === j) trace += value;
    }
  }
  return trace / (3 * Math.sqrt(1.5 * square - (trace * trace) / 2));
}

/**
 * What an onset needs beside the law's state: ∫ exp(1.5 σh / σeq) dp, which drives the growth of voids (Bude 2015,
 * (1.1)), or the plastic strain of the last step.
 */
export type Tally = "voids" | "flow" | undefined;

/** Integrates one material over the cells' tables. A point's history is the law's state and then its tally. */
export class BulkKernel {
  /** The nodal forces, then the traction that drives each jump: at finite strain that of Mandel's stress FᵀP. */
  readonly rows: Float64Array = new Float64Array(MOST_COLUMNS);
  /** Their derivatives by the columns, `size` to a row. */
  readonly matrix: Float64Array = new Float64Array(MOST_COLUMNS ** 2);
  readonly law: Material;
  readonly width: number;
  storedEnergy = 0.5;
  dissipation = 0.5;
  protected readonly response: MaterialResponse;
  protected readonly entries: Uint8Array;
  private readonly finite: boolean;
  private readonly oldState: Float64Array;
  protected readonly gradient = new Float64Array(9);
  private readonly packed = new Float64Array(9);
  private readonly change = new Float64Array(9);
  private readonly stressChange = new Float64Array(9);

  constructor(
    { kind, body }: SolidModel,
    material: Material,
    private readonly tally: Tally,
  ) {
    this.law = kind === "plane-stress" ? planeStress(material) : material;
    this.response = createResponse(this.law);
    this.oldState = material.initialState.slice();
    this.width = this.oldState.length + 1;
    this.entries = Uint8Array.from(ENTRIES[body.dimension]);
    this.finite = material.strain === "finite";
  }

  /** Fills `rows`, and `matrix` from the column `first` on. The cell's history begins at `offset`. */
  integrate(
    { cell, size, trial, test }: CellTable,
    values: Float64Array,
    old: Float64Array,
    history: Float64Array | undefined,
    offset: number,
    first: number,
  ): boolean {
    const { rows, matrix, response, entries, packed, change, stressChange, gradient, finite } = this;
    const { stress, tangent } = response;
    const count = entries.length;
    const plain = finite ? cell.unknowns.length : size;
    for (let k = 0; k < size; k++) rows[k] = 0;
    if (first < size) matrix.fill(0, 0, size * size);
    this.storedEnergy = this.dissipation = 0;
    for (let q = 0; q < trial.length; q++, offset += this.width) {
      const { volume } = cell.points[q];
      response.stressOnly = first >= size;
      if (!this.update(trial[q], size, values, old, offset)) return false;
      if (history) this.keep(old, history, offset);
      this.storedEnergy += volume * response.storedEnergy;
      this.dissipation += volume * response.dissipation;
      for (let e = 0; e < count; e++) packed[e] = volume * stress[entries[e]];
      this.addRows(test[q], 0, plain, rows, 0, 1);
      if (plain < size) {
        for (let e = 0; e < count; e++)
          packed[e] = volume * (stress[entries[e]] + pulled(gradient, stress, entries[e]));
        this.addRows(test[q], plain, size, rows, 0, 1);
      }
      for (let column = first; column < size; column++) {
        const columns = trial[q];
        for (let e = 0; e < count; e++) {
          let sum = 0;
          for (let f = 0, row = 9 * entries[e]; f < count; f++)
            sum += tangent[row + entries[f]] * columns[column * count + f];
          stressChange[entries[e]] = sum;
          packed[e] = volume * sum;
        }
        this.addRows(test[q], 0, plain, matrix, column, size);
        if (plain === size) continue;
        for (let e = 0; e < count; e++) change[entries[e]] = columns[column * count + e];
        for (let e = 0; e < count; e++)
          packed[e] += volume * (pulled(gradient, stressChange, entries[e]) + pulled(change, stress, entries[e]));
        this.addRows(test[q], plain, size, matrix, column, size);
      }
    }
    return true;
  }

  /** The gradient and the response at each point of a state of equilibrium, whose history this is. */
  visit(
    { size, trial }: CellTable,
    values: Float64Array,
    history: Float64Array,
    offset: number,
    read: (point: number, gradient: Float64Array, response: MaterialResponse) => void,
  ): void {
    this.response.stressOnly = true;
    for (let q = 0; q < trial.length; q++)
      if (this.update(trial[q], size, values, history, offset + q * this.width)) read(q, this.gradient, this.response);
  }

  private update(
    columns: Float64Array,
    size: number,
    values: Float64Array,
    old: Float64Array,
    offset: number,
  ): boolean {
    this.gather(columns, size, values, this.gradient);
    return this.respond(old, offset);
  }

  protected gather(columns: Float64Array, size: number, values: Float64Array, gradient: Float64Array): void {
    const { entries } = this;
    const count = entries.length;
    if (count === 5) {
      gatherPlane(columns, size, values, gradient);
      return;
    }
    for (let e = 0; e < count; e++) {
      let sum = 0;
      for (let k = 0, at = e; k < size; k++, at += count) sum += columns[at] * values[k];
      gradient[entries[e]] = sum;
    }
  }

  protected respond(old: Float64Array, offset: number): boolean {
    const { gradient, oldState } = this;
    for (let k = 0; k < oldState.length; k++) oldState[k] = old[offset + k];
    return this.law.update(gradient, oldState, this.response);
  }

  protected keep(old: Float64Array, history: Float64Array, offset: number): void {
    const { state, stress } = this.response;
    for (let k = 0; k < state.length; k++) history[offset + k] = state[k];
    const plastic = this.tally ? this.law.variables?.plasticStrain : undefined;
    const flow = plastic ? plastic(state) - plastic(this.oldState) : 0;
    if (this.tally === "flow") {
      history[offset + state.length] = flow;
      return;
    }
    const voids = flow > 0 ? flow * Math.exp(1.5 * triaxiality(stress, this.gradient, this.finite)) : 0;
    history[offset + state.length] = old[offset + state.length] + voids;
  }

  private addRows(
    test: Float64Array,
    from: number,
    to: number,
    out: Float64Array,
    offset: number,
    stride: number,
  ): void {
    const { packed } = this;
    const count = this.entries.length;
    if (count === 5) {
      const xx = packed[0];
      const xy = packed[1];
      const yx = packed[2];
      const yy = packed[3];
      const zz = packed[4];
      for (let row = from, at = 5 * from; row < to; row++, at += 5)
        out[offset + row * stride] +=
          test[at] * xx + test[at + 1] * xy + test[at + 2] * yx + test[at + 3] * yy + test[at + 4] * zz;
      return;
    }
    for (let row = from, at = from * count; row < to; row++) {
      let sum = 0;
      for (let e = 0; e < count; e++) sum += test[at++] * packed[e];
      out[offset + row * stride] += sum;
    }
  }
}

/** Unrolled, since an explicit run spends most of its time here and in the forces. */
function gatherPlane(columns: Float64Array, size: number, values: Float64Array, gradient: Float64Array): void {
  let xx = 0;
  let xy = 0;
  let yx = 0;
  let yy = 0;
  let zz = 0;
  for (let k = 0, at = 0; k < size; k++, at += 5) {
    const value = values[k];
    xx += columns[at] * value;
    xy += columns[at + 1] * value;
    yx += columns[at + 2] * value;
    yy += columns[at + 3] * value;
    zz += columns[at + 4] * value;
  }
  gradient[0] = xx;
  gradient[1] = xy;
  gradient[3] = yx;
  gradient[4] = yy;
  gradient[8] = zz;
}

/** One entry of aᵀ b. */
export function pulled(a: Float64Array, b: Float64Array, entry: number): number {
  const i = (entry / 3) | 0;
  const j = entry % 3;
  return a[i] * b[j] + a[3 + i] * b[3 + j] + a[6 + i] * b[6 + j];
}
