import { Assembler, type CellKernel } from "@fissura/fe-core";
import { createDirectSolver, type DirectSolver, type SparseMatrix } from "@fissura/linalg";
import { startsOf } from "../front/corner-system";
import { pack, unpack } from "./records";
import type { Subdomain } from "./subdomain";

const NOTHING = new Float64Array(0);

/** Adds a rank's piece, whose rows and columns have the root's numbers. Its pattern lies within the root's. */
function addPiece({ rowStart, columns, values }: SparseMatrix, piece: Float64Array): void {
  if (piece.length === 0) return;
  const [rows, starts, places, entries] = unpack(piece).map(([, part]) => part);
  rows.forEach((row, local) => {
    for (let k = starts[local], at = rowStart[row]; k < starts[local + 1]; k++) {
      while (columns[at] < places[k]) at++;
      values[at] += entries[k];
    }
  });
}

/**
 * A small system on some corners, which every rank integrates on its own cells and the root solves (Mororó 2023, section
 * 3.3.3). The root's piece needs no message, and a rank with no such cells sends and receives only empty ones.
 */
export class RootSystem {
  private readonly assembler: Assembler;
  private readonly solver: DirectSolver = createDirectSolver("indefinite");
  private start: Int32Array = new Int32Array(0);
  /** The root's number for each of this rank's unknowns; on the root, for each of every other rank's. */
  private numbers: Float64Array = NOTHING;
  private numberings: readonly Float64Array[] = [];

  constructor(private readonly subdomain: Subdomain) {
    this.assembler = new Assembler(subdomain.body);
  }

  /**
   * Sends the nodes that have unknowns in this rank's cells, with `counts` of them, and receives their numbering.
   * @returns where each node's unknowns begin in this rank's piece
   */
  number(counts: Uint8Array): Int32Array {
    const { communicator, isRoot } = this.subdomain;
    const nodes: number[] = [];
    for (let node = 0; !isRoot && node < counts.length; node++) if (counts[node]) nodes.push(node, counts[node]);
    const lists = communicator.gather(new Float64Array(nodes));
    const all = counts.slice();
    for (const list of lists) for (let k = 0; k < list.length; k += 2) all[list[k]] = list[k + 1];
    const start = startsOf(all);
    this.numberings = lists.map((list) => {
      const numbers: number[] = [];
      for (let k = 0; k < list.length; k += 2) for (let i = 0; i < list[k + 1]; i++) numbers.push(start[list[k]] + i);
      return new Float64Array(numbers);
    });
    this.numbers = communicator.scatter(this.numberings);
    this.start = start;
    return start;
  }

  factor(kernel: CellKernel): void {
    const { assembler, subdomain, numbers } = this;
    if (subdomain.isRoot || numbers.length > 0) assembler.assemble(this.start, kernel);
    const { matrix } = assembler;
    const renumbered = (): Float64Array => new Float64Array(matrix.columns).map((column) => numbers[column]);
    const parts = numbers.length > 0 ? [numbers, matrix.rowStart, renumbered(), matrix.values] : [];
    const pieces = subdomain.communicator.gather(pack([...parts.entries()]));
    subdomain.onRoot(() => {
      for (const piece of pieces) addPiece(matrix, piece);
      this.solver.factor(matrix);
    });
  }

  /** The first unknown of each node that this rank holds, or 0, under the sum of all ranks' loads. */
  solve(load: Float64Array): Float64Array {
    const { subdomain, start } = this;
    const loads = subdomain.communicator.gather(subdomain.isRoot ? NOTHING : load);
    return subdomain.scatterField(() => {
      const total = load.slice();
      for (const [rank, numbers] of this.numberings.entries())
        for (let k = 0; k < numbers.length; k++) total[numbers[k]] += loads[rank][k];
      const solution = this.solver.solve(total);
      const nodal = new Float64Array(start.length - 1);
      for (let node = 0; node < nodal.length; node++)
        if (start[node + 1] > start[node]) nodal[node] = solution[start[node]];
      return nodal;
    });
  }
}
