import type { Communicator } from "@fissura/linalg";
import { DETERMINE, INSERT_VALUES, type Petsc } from "./library";

const FINAL_ASSEMBLY = 0;

/** Ends a round of `MatSetValues`. */
export function assemble(library: Petsc, handle: bigint): void {
  library.call("MatAssemblyBegin", handle, FINAL_ASSEMBLY);
  library.call("MatAssemblyEnd", handle, FINAL_ASSEMBLY);
}

/** A sparse matrix in PETSc, still without entries, and the way between its vectors and whole ones. */
export class PetscMatrix {
  readonly handle: bigint;
  /** This rank's rows, as PETSc numbers them. */
  readonly places: Int32Array;

  /**
   * This rank's rows begin at `first`. `unknowns` has the entry of a whole vector for each, or -1 for padding.
   * `room` is the most entries of each row, in this rank's columns and in the others.
   */
  constructor(
    private readonly library: Petsc,
    private readonly communicator: Communicator,
    first: number,
    readonly unknowns: Int32Array,
    room: { readonly inside: Int32Array; readonly outside: Int32Array },
    blockSize = 1,
  ) {
    this.places = unknowns.map((_, local) => first + local);
    this.handle = library.create("MatCreate", library.world);
    library.call("MatSetSizes", this.handle, unknowns.length, unknowns.length, DETERMINE, DETERMINE);
    library.call("MatSetBlockSize", this.handle, blockSize);
    library.call("MatSetType", this.handle, "aij");
    library.call("MatSeqAIJSetPreallocation", this.handle, 0, room.inside);
    library.call("MatMPIAIJSetPreallocation", this.handle, 0, room.inside, 0, room.outside);
  }

  /** A new vector with this rank's part of `values`, of which every `stride`-th number counts. */
  scatter(values: Float64Array, stride = 1): bigint {
    const { library, places, unknowns } = this;
    const vector = library.create("MatCreateVecs", this.handle, null);
    const own = new Float64Array(places.length);
    for (let local = 0; local < own.length; local++)
      if (unknowns[local] >= 0) own[local] = values[unknowns[local] * stride];
    library.call("VecSetValues", vector, places.length, places, own, INSERT_VALUES);
    library.call("VecAssemblyBegin", vector);
    library.call("VecAssemblyEnd", vector);
    return vector;
  }

  /** The whole of a vector, on every rank. */
  gather(vector: bigint, values: Float64Array): Float64Array {
    const own = new Float64Array(this.places.length);
    this.library.call("VecGetValues", vector, own.length, this.places, own);
    values.fill(0);
    const { unknowns } = this;
    for (let local = 0; local < own.length; local++) if (unknowns[local] >= 0) values[unknowns[local]] = own[local];
    this.communicator.sum(values);
    return values;
  }
}
