import type { AddBlock, Term, TermSums } from "@fissura/fe-core";
import { valuesIn } from "../kinematics/cell";
import { dot, weighted } from "../kinematics/voigt";
import type { CrackedCell } from "./cracked-cell";

/** What the jumps take away from the forces and stiffness of their cells, which stay in the elastic matrix. */
export class CondensedTerm implements Term {
  private readonly starts = [0];

  constructor(
    readonly cells: readonly CrackedCell[],
    readonly symmetric: boolean,
  ) {
    for (const [k, cell] of cells.entries()) this.starts.push(this.starts[k] + cell.historyLength);
  }

  /** The part of a history that belongs to `cells[k]`. */
  partOf(history: Float64Array, k: number): Float64Array {
    return history.subarray(this.starts[k], this.starts[k + 1]);
  }

  createHistory(previous?: { readonly term: Term; readonly history: Float64Array }): Float64Array {
    const history = new Float64Array(this.starts[this.cells.length]);
    if (!(previous?.term instanceof CondensedTerm)) return history;
    const { term } = previous;
    const before = new Map(term.cells.map(({ cell }, k) => [cell.index, term.partOf(previous.history, k)]));
    this.cells.forEach(({ cell, historyLength }, k) => {
      this.partOf(history, k).set(before.get(cell.index)?.subarray(0, historyLength) ?? []);
    });
    return history;
  }

  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    return this.cells.every((cracked, k) => {
      const displacement = valuesIn(cracked.cell, solution);
      if (!cracked.solve(displacement, this.partOf(oldHistory, k), this.partOf(history, k))) return false;
      const relief = weighted(cracked.operators.forces, cracked.amplitudes);
      const byAmplitude = cracked.dissipationGradient();
      const sensitivity = byAmplitude.some(Boolean) ? cracked.sensitivity(false) : undefined;
      cracked.cell.unknowns.forEach((unknown, a) => {
        sums.force[unknown] -= relief[a];
        if (sensitivity) sums.dissipationGradient[unknown] += dot(byAmplitude, sensitivity[a]);
      });
      const { stored, dissipation } = cracked.energies(displacement);
      sums.storedEnergy += stored;
      sums.dissipation += dissipation;
      return true;
    });
  }

  addTangent(add: AddBlock, stabilised: boolean): void {
    const block = new Float64Array(64);
    for (const cracked of this.cells) {
      const { unknowns } = cracked.cell;
      cracked.sensitivity(stabilised).forEach((amplitudes, column) => {
        weighted(cracked.operators.forces, amplitudes).forEach((force, row) => {
          block[row * unknowns.length + column] = -force;
        });
      });
      add(unknowns, unknowns.length, block);
    }
  }
}
