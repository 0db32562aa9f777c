import type { AddBlock, Term, TermSums } from "@fissura/fe-core";
import { valuesIn } from "../kinematics/cell";
import type { BulkCell } from "./bulk-cell";

/** What cut cells and inelastic ones add to the forces and stiffness of the elastic matrix. */
export class CondensedTerm implements Term {
  private readonly starts = [0];

  constructor(
    readonly cells: readonly BulkCell[],
    readonly symmetric: boolean,
  ) {
    for (const [k, cell] of cells.entries()) this.starts.push(this.starts[k] + cell.historyLength);
  }

  /** The part of a history that belongs to `cells[k]`. */
  partOf(history: Float64Array, k: number): Float64Array {
    return history.subarray(this.starts[k], this.starts[k + 1]);
  }

  /** A cell that has just been cut keeps the state of its bulk. */
  createHistory(previous?: { readonly term: Term; readonly history: Float64Array }): Float64Array {
    const history = new Float64Array(this.starts[this.cells.length]);
    const term = previous?.term instanceof CondensedTerm ? previous.term : undefined;
    const before = new Map(
      previous && term?.cells.map(({ cell }, k) => [cell.index, term.partOf(previous.history, k)]),
    );
    this.cells.forEach(({ cell, bulk, historyLength }, k) => {
      const known = before.get(cell.index)?.subarray(0, historyLength);
      history.set(known ?? cell.points.flatMap(() => [...bulk.initialState]), this.starts[k]);
    });
    return history;
  }

  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean {
    return this.cells.every((own, k) => {
      const displacement = valuesIn(own.cell, solution);
      if (!own.solve(displacement, this.partOf(oldHistory, k), this.partOf(history, k), sums.timeStep)) return false;
      own.addTo(sums, displacement);
      return true;
    });
  }

  addTangent(add: AddBlock, stabilised: boolean): void {
    const block = new Float64Array(16 * 16);
    for (const own of this.cells) {
      own.fillTangent(block, stabilised);
      add(own.cell.unknowns, own.cell.unknowns.length, block);
    }
  }
}
