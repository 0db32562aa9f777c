import type { AddBlock, Term, TermSums } from "@fissura/fe-core";
import type { Material } from "@fissura/materials";
import { BAND_HISTORY_LENGTH, JUMP_LENGTH } from "./band-laws";
import type { BandedCell } from "./banded-cell";
import type { PlasticCell } from "./plastic-cell";
import { STATE_LENGTH } from "./von-mises";

/** A cell with the law that it has until a band cuts it. */
export interface Bulk {
  readonly cell: PlasticCell;
  readonly law: Material;
  readonly shearModulus: number;
  /** The shear modulus that makes up for the softening of its tangent. */
  readonly steadying: number;
}

/** A layer in perfectly plastic flow has no stiffness, so the tangent keeps this share of the elastic one. */
const LEAST_SHEAR = 1e-8;

/** The stored energy, and the share of the last step's work that was dissipated. */
const ENERGIES = 2;

/** The forces of all cells, with bands in some. The history is that of the cells, the energies, and that of each band. */
export class PlasticTerm implements Term {
  private readonly bandOf: ReadonlyMap<number, number>;
  private readonly bulkLength: number;

  constructor(
    readonly bulks: readonly Bulk[],
    readonly bands: readonly BandedCell[],
    readonly symmetric: boolean,
  ) {
    this.bandOf = new Map(bands.map(({ cut }, k) => [cut.cell, k]));
    this.bulkLength = bulks.reduce((sum, { cell }) => sum + cell.historyLength, ENERGIES);
  }

  /** Where the history of a cell's band begins, if it has one. */
  bandOffset(cell: number): number | undefined {
    const band = this.bandOf.get(cell);
    return band === undefined ? undefined : this.bulkLength + band * BAND_HISTORY_LENGTH;
  }

  /** The share of the last step's work that was dissipated. It nears 1 as the body collapses. */
  dissipatedShare(history: Float64Array): number {
    return history[this.bulkLength - 1];
  }

  /** A new band starts from the state of its cell, so that its traction is the bulk's. */
  createHistory(previous?: { readonly term: Term; readonly history: Float64Array }): Float64Array {
    const history = new Float64Array(this.bulkLength + this.bands.length * BAND_HISTORY_LENGTH);
    if (!(previous?.term instanceof PlasticTerm)) return history;
    history.set(previous.history.subarray(0, this.bulkLength));
    for (const [k, { bulk, cut }] of this.bands.entries()) {
      const [from, to] = [previous.term.bandOffset(cut.cell), this.bulkLength + k * BAND_HISTORY_LENGTH];
      if (from !== undefined) history.set(previous.history.subarray(from, from + BAND_HISTORY_LENGTH), to);
      else for (let i = 0; i < STATE_LENGTH; i++) history[to + JUMP_LENGTH + i] = bulk.meanState(history, i);
    }
    return history;
  }

  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    const values = new Float64Array(16);
    let [stored, dissipated] = [0, 0];
    for (let index = 0; index < this.bulks.length; index++) {
      const { cell, law } = this.bulks[index];
      const { unknowns } = cell;
      for (let a = 0; a < unknowns.length; a++) values[a] = solution[unknowns[a]];
      let gradient: ArrayLike<number> = cell.dissipationGradient;
      const k = this.bandOf.get(index);
      if (k !== undefined) {
        const band = this.bands[k];
        const own = Array.from(values.subarray(0, unknowns.length));
        if (!band.solve(own, oldHistory, history, this.bulkLength + k * BAND_HISTORY_LENGTH)) return false;
        dissipated += band.workingArea * (band.response?.dissipation ?? 0);
        gradient = band.dissipationGradient();
      } else if (!cell.respond(law, values, oldHistory, history)) return false;
      stored += cell.storedEnergy;
      dissipated += cell.dissipation;
      for (let a = 0; a < unknowns.length; a++) {
        sums.force[unknowns[a]] += cell.forces[a];
        sums.dissipationGradient[unknowns[a]] += gradient[a];
      }
    }
    sums.storedEnergy += stored;
    sums.dissipation += dissipated;
    const at = this.bulkLength - ENERGIES;
    history.set([stored, dissipated && dissipated / (dissipated + Math.max(0, stored - oldHistory[at]))], at);
    return true;
  }

  addTangent(add: AddBlock, stabilised: boolean): void {
    const block = new Float64Array(16 ** 2);
    this.bulks.forEach(({ cell, shearModulus, steadying }, index) => {
      const k = this.bandOf.get(index);
      const flows = k === undefined && cell.dissipation > 0;
      cell.stiffness(block, flows ? LEAST_SHEAR * shearModulus + (stabilised ? steadying : 0) : 0);
      if (k !== undefined) this.bands[k].condense(block, stabilised);
      add(cell.unknowns, cell.unknowns.length, block);
    });
  }
}
