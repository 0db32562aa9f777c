import { InputError } from "@fissura/errors";
import { MultifrontalSolver } from "../direct/direct-solver";
import { type BlockLayout, SingularMatrixError } from "../direct/linear-solver";
import { singularMatrix } from "../direct/singularity";
import { sameIntegers } from "../ordering/graph";
import type { SparseMatrix } from "../sparse/sparse-matrix";
import { Part } from "./part";

/** One rank's term of the matrix of the interface. */
export interface SchurComplement {
  /** As the whole matrix numbers them, in no order. They include any pivots that were not stable inside the part. */
  readonly unknowns: Int32Array;
  /** Writes the entries of one row in these columns, both by their places in `unknowns`. Valid until the next factorisation. */
  read(row: number, columns: Int32Array, out: Float64Array): void;
  /** Those of the eliminated unknowns. With those of the interface they add up to the whole matrix's (Haynsworth, 1968). */
  readonly negativePivots: number;
  /** An estimate of the norm of the part's scaled inverse, with its interface held. */
  readonly growth: number;
}

function localLayout(
  { blocks, blockStart }: Part,
  { coordinates, graph, changedBlocks, ...whole }: BlockLayout,
): BlockLayout {
  const blockCount = whole.blockStart.length - 1;
  const dimension = (coordinates?.length ?? 0) / blockCount;
  const own = new Float64Array(dimension * blocks.length);
  for (let k = 0; coordinates && k < blocks.length; k++)
    for (let axis = 0; axis < dimension; axis++) own[k * dimension + axis] = coordinates[blocks[k] * dimension + axis];
  const isChanged = new Uint8Array(blockCount);
  for (let k = 0; changedBlocks && k < changedBlocks.length; k++) isChanged[changedBlocks[k]] = 1;
  const changed: number[] = [];
  for (let k = 0; k < blocks.length; k++) if (isChanged[blocks[k]]) changed.push(k);
  // The direct solver does not read the graph, and only asks whether it is the same one.
  return { blockStart, graph, coordinates: coordinates && own, changedBlocks: changedBlocks && changed };
}

/**
 * Eliminates the inside of one rank's part of a symmetric matrix with the direct solver (Przemieniecki, 1963), which
 * redoes only what has changed. The complements of all ranks, and their reduced loads, add up to the system of the interface.
 */
export class Substructure {
  private state?: { readonly part: Part; readonly solver: MultifrontalSolver };

  constructor(
    private readonly kind: "definite" | "indefinite",
    private readonly rank: number,
  ) {}

  /**
   * Takes this rank's rows, as `layout.owners` gives them.
   * @throws SingularMatrixError if the part is singular with its interface held
   */
  condense(matrix: SparseMatrix, layout: BlockLayout): SchurComplement {
    const old = this.state;
    const part = old?.part.fits(layout) ? old.part : new Part(matrix, layout, this.rank, old?.part);
    const same = old && sameIntegers(old.part.blocks, part.blocks) && sameIntegers(old.part.shared, part.shared);
    const solver = same ? old.solver : new MultifrontalSolver(this.kind, part.shared);
    this.state = { part, solver };
    try {
      solver.factor(part.take(matrix), localLayout(part, layout));
    } catch (error) {
      throw error instanceof SingularMatrixError ? singularMatrix(this.kind, part.rows[error.unknown]) : error;
    }
    const { heap, slots, fronts } = solver.factors;
    const { keptSlots } = fronts;
    const rowOfSlot = new Int32Array(slots.capacity);
    const slotOfRow = slots.ofRow();
    for (let row = 0; row < slotOfRow.length; row++) rowOfSlot[slotOfRow[row]] = row;
    const scales = heap.realsAt(slots.rowScaleAt, slots.capacity);
    const weights = Float64Array.from(keptSlots, (slot) => 1 / scales[slot]);
    const packed = fronts.complement();
    const read = (row: number, columns: Int32Array, out: Float64Array): void => {
      for (let k = 0; k < columns.length; k++) {
        const first = Math.min(row, columns[k]);
        const at = (first * (2 * weights.length - first - 1)) / 2 + Math.max(row, columns[k]);
        out[k] = packed[at] * weights[row] * weights[columns[k]];
      }
    };
    const { negativePivots, growth } = fronts.totals();
    return { unknowns: keptSlots.map((slot) => part.rows[rowOfSlot[slot]]), read, negativePivots, growth };
  }

  /** This rank's term of the load on the unknowns of its complement, from the whole load. */
  reduce(load: Float64Array): Float64Array {
    const { part, solver } = this.condensed;
    const { heap, slots, fronts } = solver.factors;
    const slotOfRow = slots.ofRow();
    const scales = heap.realsAt(slots.rowScaleAt, slots.capacity);
    const reduced = heap.realsAt(slots.reducedAt, slots.capacity);
    for (let row = 0; row < slotOfRow.length; row++)
      reduced[slotOfRow[row]] = part.owns(row) ? load[part.rows[row]] * scales[slotOfRow[row]] : 0;
    fronts.forward();
    return Float64Array.from(fronts.keptSlots, (slot) => reduced[slot] / scales[slot]);
  }

  /** After `reduce`, and given the unknowns of the complement: writes this rank's own unknowns into the whole `solution`. */
  expand(known: Float64Array, solution: Float64Array): void {
    const { part, solver } = this.condensed;
    const { heap, slots, fronts } = solver.factors;
    const slotOfRow = slots.ofRow();
    const scales = heap.realsAt(slots.columnScaleAt, slots.capacity);
    const found = heap.realsAt(slots.solutionAt, slots.capacity);
    for (const [k, slot] of fronts.keptSlots.entries()) found[slot] = known[k] / scales[slot];
    fronts.backward();
    for (let row = 0; row < slotOfRow.length; row++)
      if (part.owns(row)) solution[part.rows[row]] = found[slotOfRow[row]] * scales[slotOfRow[row]];
  }

  private get condensed(): NonNullable<Substructure["state"]> {
    if (this.state) return this.state;
    throw new InputError("The substructure has no matrix.", "Call condense first.");
  }
}
