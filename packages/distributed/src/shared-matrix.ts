import { type BlockLayout, type Communicator, type RigidModes, rigidModes, type SparseMatrix } from "@fissura/linalg";
import { DETERMINE, INSERT_VALUES, type Petsc } from "./library";
import { assemble, PetscMatrix } from "./petsc-matrix";

/**
 * PETSc's copy of a matrix of which each rank holds its own rows. It numbers the unknowns rank by rank, and pads each
 * node to whole nodal vectors, so that multigrid sees blocks of one size.
 */
export class SharedMatrix {
  readonly target: PetscMatrix;
  private readonly placeOf: Int32Array;
  private readonly pattern: Int32Array;
  private readonly modes: RigidModes;
  /** The values that PETSc has. */
  private taken?: Float64Array;

  constructor(
    private readonly library: Petsc,
    private readonly communicator: Communicator,
    matrix: SparseMatrix,
    private readonly layout: BlockLayout,
  ) {
    const { rowCount, rowStart, columns } = matrix;
    const { blockStart, owners } = layout;
    this.pattern = rowStart;
    this.modes = rigidModes(matrix, layout);
    const { vectorSize } = this.modes;
    this.placeOf = new Int32Array(rowCount);
    const own: number[] = [];
    let [next, first] = [0, 0];
    for (let rank = 0; rank < communicator.size; rank++) {
      const mine = rank === communicator.rank;
      if (mine) first = next;
      for (let block = 0; block + 1 < blockStart.length; block++) {
        if ((owners?.[block] ?? 0) !== rank) continue;
        for (let row = blockStart[block]; row < blockStart[block + 1] || next % vectorSize !== 0; row++, next++) {
          if (row < blockStart[block + 1]) this.placeOf[row] = next;
          if (mine) own.push(row < blockStart[block + 1] ? row : -1);
        }
      }
    }
    const unknowns = Int32Array.from(own);
    const outside = unknowns.map((row) => {
      let count = 0;
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
        const local = this.placeOf[columns[k]] - first;
        if (local < 0 || local >= own.length) count++;
      }
      return count;
    });
    const inside = unknowns.map((row, local) => (row < 0 ? 1 : rowStart[row + 1] - rowStart[row] - outside[local]));
    this.target = new PetscMatrix(library, communicator, first, unknowns, { inside, outside }, vectorSize);
  }

  fits({ rowStart }: SparseMatrix): boolean {
    return rowStart === this.pattern;
  }

  /** Passes on only the nodes whose rows have changed, since each takes a call. */
  take({ rowStart, columns, values }: SparseMatrix): void {
    const { library, placeOf, taken } = this;
    const { handle, places, unknowns } = this.target;
    const { blockStart, owners } = this.layout;
    const setValues = library.bind("MatSetValues", [handle, 0, places, 0, places, values, INSERT_VALUES]);
    let reached = new Int32Array(0);
    for (let block = 0; block + 1 < blockStart.length; block++) {
      if ((owners?.[block] ?? 0) !== this.communicator.rank) continue;
      const from = blockStart[block];
      const to = blockStart[block + 1];
      const first = rowStart[from];
      let same = first;
      while (taken && same < rowStart[to] && values[same] === taken[same]) same++;
      if (same === rowStart[to]) continue;
      const width = rowStart[from + 1] - first;
      if (reached.length < width) reached = new Int32Array(2 * width);
      for (let k = 0; k < width; k++) reached[k] = placeOf[columns[first + k]];
      const rows = values.subarray(first, rowStart[to]);
      setValues(handle, to - from, placeOf.subarray(from, to), width, reached, rows, INSERT_VALUES);
      taken?.set(rows, first);
    }
    for (let local = taken ? -1 : unknowns.indexOf(-1); local >= 0; local = unknowns.indexOf(-1, local + 1)) {
      const place = places.subarray(local, local + 1);
      setValues(handle, 1, place, 1, place, Float64Array.of(1), INSERT_VALUES);
    }
    this.taken ??= values.slice();
    assemble(library, handle);
  }

  /** Tells multigrid of the rigid motions, which it wants orthonormal. */
  attachModes(): void {
    const { library, communicator } = this;
    const { modeCount } = this.modes;
    const modes = this.orthonormalModes((products) => communicator.sum(products));
    const vectors = BigUint64Array.from({ length: modeCount }, (_, mode) =>
      this.target.scatter(modes.subarray(mode), modeCount),
    );
    const space = library.create("MatNullSpaceCreate", library.world, 0, modeCount, vectors);
    library.call("MatSetNearNullSpace", this.target.handle, space);
    library.destroy("MatNullSpace", space);
    for (const vector of vectors) library.destroy("Vec", vector);
  }

  /** A new matrix whose columns are the rigid motions of each rank's part (Mororó 2023, section 3.3.4). */
  coarseSpace(): bigint {
    const { library } = this;
    const { places, unknowns } = this.target;
    const { modeCount } = this.modes;
    const modes = this.orthonormalModes(() => {});
    const coarse = library.create(
      "MatCreateAIJ",
      library.world,
      places.length,
      modeCount,
      DETERMINE,
      DETERMINE,
      modeCount,
      null,
      0,
      null,
    );
    const columns = Int32Array.from({ length: modeCount }, (_, mode) => this.communicator.rank * modeCount + mode);
    const values = Float64Array.from(
      { length: places.length * modeCount },
      (_, k) => modes[unknowns[Math.floor(k / modeCount)] * modeCount + (k % modeCount)] ?? 0,
    );
    library.call("MatSetValues", coarse, places.length, places, modeCount, columns, values, INSERT_VALUES);
    assemble(library, coarse);
    return coarse;
  }

  private orthonormalModes(total: (products: Float64Array) => void): Float64Array {
    const { modeCount } = this.modes;
    const modes = this.modes.modes.slice();
    for (let p = 0; p < modeCount; p++) {
      for (let q = 0; q <= p; q++) {
        const product = new Float64Array(1);
        for (let at = 0; at < modes.length; at += modeCount) product[0] += modes[at + p] * modes[at + q];
        total(product);
        for (let at = 0; at < modes.length; at += modeCount)
          modes[at + p] =
            q < p ? modes[at + p] - product[0] * modes[at + q] : modes[at + p] / (Math.sqrt(product[0]) || 1);
      }
    }
    return modes;
  }
}
