import { MeanVolume, type Space } from "@fissura/fe-core";
import type { Material, MaterialResponse } from "@fissura/materials";
import { BulkKernel, pulled, type Tally } from "./bulk-kernel";
import type { CellTable } from "./cell-table";

/** The bulk at finite strain in F-bar cells, whose mean change of volume is that of the bulk, with the jump taken out. */
export class MeanVolumeKernel extends BulkKernel {
  /** What `MeanVolume` moves over a table, in place of a basis. */
  private readonly cursor: ConstructorParameters<typeof MeanVolume>[0] & {
    count: number;
    rule: { weights: { length: number } };
  };
  private readonly meanVolume: MeanVolume;
  private table?: CellTable;
  private point = 0;
  private readonly unit = new Float64Array(9);
  private readonly changedStress = new Float64Array(9);
  private readonly mandel = new Float64Array(9);

  constructor(space: Space, material: Material, tally: Tally) {
    super(space.model, material, tally);
    this.cursor = {
      space,
      count: 0,
      rule: { weights: { length: 0 } },
      atPoint: (index: number): number => {
        this.point = index;
        return this.table?.cell.points[index].volume ?? 0;
      },
      gradient: (values: Float64Array, out: Float64Array): void => {
        if (this.table) this.gather(this.table.trial[this.point], this.table.size, values, out);
      },
      addStress: (stress: Float64Array, weight: number, out: Float64Array): void => {
        if (this.table) this.addWork(this.table.trial, 0, stress, weight, out, 0, 1);
      },
    };
    this.meanVolume = new MeanVolume(this.cursor);
  }

  override integrate(
    table: CellTable,
    values: Float64Array,
    old: Float64Array,
    history: Float64Array | undefined,
    offset: number,
    first: number,
  ): boolean {
    const { cell, size, trial, test } = table;
    if (trial.length === 1) return super.integrate(table, values, old, history, offset, first);
    const { rows, matrix, meanVolume, response, gradient, mandel, unit, changedStress: stressChange } = this;
    const count = cell.unknowns.length;
    const tractions = new Float64Array(size * (size + 1));
    rows.fill(0);
    this.storedEnergy = this.dissipation = 0;
    const possible = this.overPoints(table, values, old, offset, true, (volume, at) => {
      if (history) this.keep(old, history, at);
      this.storedEnergy += volume * response.storedEnergy;
      this.dissipation += volume * response.dissipation;
      meanVolume.addForce(response.stress, volume, rows);
      for (let a = 0; a < 9; a++) mandel[a] = response.stress[a] + pulled(gradient, response.stress, a);
      this.addWork(test, count, mandel, volume, tractions, size * size, 1);
    });
    if (!possible) return false;
    const pressure = meanVolume.finishForce(rows);
    rows.set(tractions.subarray(size * size + count), count);
    if (first >= size) return true;
    matrix.fill(0, 0, size * size);
    const answer = (column: number, modified: boolean): void => {
      for (const [e, entry] of this.entries.entries())
        unit[entry] = trial[this.point][column * this.entries.length + e];
      if (modified) meanVolume.modifyChange(unit, column);
      stressChange.fill(0);
      for (const a of this.entries)
        for (const b of this.entries) stressChange[a] += response.tangent[9 * a + b] * unit[b];
    };
    this.overPoints(table, values, old, offset, false, (volume) => {
      for (let column = first; column < size && count < size; column++) {
        answer(column, true);
        for (let a = 0; a < 9; a++)
          mandel[a] = stressChange[a] + pulled(gradient, stressChange, a) + pulled(unit, response.stress, a);
        this.addWork(test, count, mandel, volume, tractions, column, size);
      }
      meanVolume.modifyTangent(response, volume, pressure);
      for (let column = first; column < size; column++) {
        answer(column, false);
        this.addWork(trial, 0, stressChange, volume, matrix, column, size);
      }
    });
    meanVolume.finishStiffness(matrix);
    matrix.set(tractions.subarray(count * size, size * size), count * size);
    return true;
  }

  override visit(
    table: CellTable,
    values: Float64Array,
    history: Float64Array,
    offset: number,
    read: (point: number, gradient: Float64Array, response: MaterialResponse) => void,
  ): void {
    this.overPoints(table, values, history, offset, true, () => read(this.point, this.gradient, this.response));
  }

  /** Updates the law at each point in turn, and passes on its volume and the place of its history. */
  private overPoints(
    table: CellTable,
    values: Float64Array,
    old: Float64Array,
    offset: number,
    stressOnly: boolean,
    use: (volume: number, at: number) => void,
  ): boolean {
    const { cursor, gradient, meanVolume } = this;
    this.table = table;
    cursor.count = table.size;
    cursor.rule.weights.length = table.trial.length;
    if (!meanVolume.enter(values, true, gradient)) return false;
    for (let q = 0; q < table.trial.length; q++) {
      const volume = cursor.atPoint(q);
      cursor.gradient(values, gradient);
      meanVolume.modify(gradient);
      this.response.stressOnly = stressOnly;
      if (!this.respond(old, offset + q * this.width)) return false;
      use(volume, offset + q * this.width);
    }
    return true;
  }

  /** Adds the work of a stress on the present point's columns from `from` on. */
  private addWork(
    columns: readonly Float64Array[],
    from: number,
    stress: Float64Array,
    weight: number,
    out: Float64Array,
    offset: number,
    stride: number,
  ): void {
    const { entries } = this;
    const own = columns[this.point];
    for (let row = from, at = from * entries.length; at < own.length; row++) {
      let sum = 0;
      for (let e = 0; e < entries.length; e++) sum += own[at++] * stress[entries[e]];
      out[offset + row * stride] += weight * sum;
    }
  }
}
