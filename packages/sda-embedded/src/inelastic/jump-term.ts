import type { AddBlock, Term, TermSums } from "@fissura/fe-core";
import { hasPotential } from "@fissura/materials";
import { valuesIn } from "../kinematics/cell";
import { NO_COLUMNS } from "./bulk-kernel";
import type { CellStep, JumpCell } from "./jump-cell";
import type { CellCrack } from "./options";
import type { Setting } from "./setting";

/** With no more viscosity than just cancels the softening, a step is all but singular. */
const MARGIN = 1.5;

/** The internal force of every cell, whole or cracked. */
export class JumpTerm implements Term {
  readonly symmetric: boolean;
  readonly cracked: ReadonlyMap<number, JumpCell>;
  private readonly values = new Float64Array(30);
  private readonly steps = new Map<number, CellStep>();
  private solution: Float64Array = new Float64Array(0);
  private old: Float64Array = new Float64Array(0);

  constructor(
    private readonly setting: Setting,
    cracks: readonly CellCrack[],
  ) {
    this.cracked = new Map(cracks.map((crack) => [crack.cell, setting.jumpCell(crack)]));
    this.symmetric = cracks.length === 0 && setting.model.materials.every(hasPotential);
  }

  createHistory(previous?: { readonly history: Float64Array }): Float64Array {
    if (previous) return previous.history;
    const { offsets, tables } = this.setting;
    const history = new Float64Array(offsets[tables.length]);
    for (const [cell, { trial }] of tables.entries()) {
      const { law, width } = this.setting.kernelOf(cell);
      for (let q = 0; q < trial.length; q++) history.set(law.initialState, offsets[cell] + q * width);
    }
    return history;
  }

  evaluate(solution: Float64Array, old: Float64Array, history: Float64Array, sums: TermSums): boolean {
    const { setting } = this;
    const { tables, offsets } = setting;
    [this.solution, this.old] = [solution, old];
    let steepest = 0;
    if (setting.fractures.some((own) => own?.viscosity === "automatic"))
      for (const [cell, own] of this.cracked) steepest = Math.max(steepest, own.steepness(old, offsets[cell]));
    for (let cell = 0; cell < tables.length; cell++) {
      const kernel = setting.kernelOf(cell);
      const table = tables[cell];
      const own = this.cracked.get(cell);
      if (own) {
        const viscosity = setting.fractureOf(cell)?.viscosity ?? 0;
        const damping = viscosity === "automatic" ? MARGIN * steepest : sums.timeStep ? viscosity / sums.timeStep : 0;
        const step = {
          displacement: valuesIn(table.cell, solution),
          old,
          offset: offsets[cell],
          damping,
          viscous: viscosity !== 0,
        };
        this.steps.set(cell, step);
        const energies = own.solve(step, history);
        if (!energies) return false;
        sums.storedEnergy += energies.storedEnergy;
        sums.dissipation += energies.dissipation;
      } else if (!kernel.integrate(table, this.gather(cell), old, history, offsets[cell], NO_COLUMNS)) return false;
      const { unknowns } = table.cell;
      for (let k = 0; k < unknowns.length; k++) sums.force[unknowns[k]] += kernel.rows[k];
      sums.storedEnergy += kernel.storedEnergy;
      sums.dissipation += kernel.dissipation;
    }
    return true;
  }

  addTangent(add: AddBlock, stabilised: boolean): void {
    const { setting } = this;
    const block = new Float64Array(this.values.length ** 2);
    for (const [cell, table] of setting.tables.entries()) {
      const [kernel, step] = [setting.kernelOf(cell), this.steps.get(cell)];
      if (step) this.cracked.get(cell)?.stiffness(step, stabilised, block);
      else kernel.integrate(table, this.gather(cell), this.old, undefined, setting.offsets[cell], 0);
      add(table.cell.unknowns, table.size, step ? block : kernel.matrix);
    }
  }

  private gather(cell: number): Float64Array {
    const { unknowns } = this.setting.tables[cell].cell;
    for (let k = 0; k < unknowns.length; k++) this.values[k] = this.solution[unknowns[k]];
    return this.values;
  }
}
