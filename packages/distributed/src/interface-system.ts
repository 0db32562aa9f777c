import type { Communicator, InterfaceSolver, MatrixKind, SchurComplement } from "@fissura/linalg";
import { INSERT_VALUES, type Petsc } from "./library";
import { PetscMatrix } from "./petsc-matrix";
import { PetscSystem } from "./petsc-system";

const NO_PIVOTS = { negativePivots: 0, singular: false };

/** The sum of all ranks' Schur complements, factored by MUMPS. */
export class InterfaceSystem implements InterfaceSolver {
  private state?: { readonly matrix: PetscMatrix; readonly system: PetscSystem };
  /** For each unknown of this rank's complement, its number on the interface. */
  private places: Int32Array = new Int32Array(0);
  private size = 0;

  constructor(
    private readonly library: Petsc,
    private readonly communicator: Communicator,
    private readonly kind: MatrixKind,
  ) {}

  factor({ unknowns, values }: SchurComplement, rowCount: number): ReturnType<InterfaceSolver["factor"]> {
    this.renumber(unknowns, rowCount);
    if (this.size === 0) return NO_PIVOTS;
    const matrix = this.state?.matrix ?? this.createMatrix();
    this.library.call("MatSetValuesCOO", matrix.handle, values, INSERT_VALUES);
    this.state ??= { matrix, system: new PetscSystem(this.library, matrix, this.kind, "mumps", false) };
    return this.state.system.factor() ?? NO_PIVOTS;
  }

  solve(reduced: Float64Array): Float64Array {
    const { places, state } = this;
    if (!state) return reduced;
    const whole = new Float64Array(this.size);
    for (let k = 0; k < places.length; k++) whole[places[k]] = reduced[k];
    this.communicator.sum(whole);
    state.system.solve(whole, whole);
    return Float64Array.from(places, (place) => whole[place]);
  }

  free(): void {
    this.state?.system.free();
    this.state = undefined;
  }

  /** Numbers the unknowns of all ranks. These numbers, and so MUMPS's analysis, outlast enrichment elsewhere. */
  private renumber(unknowns: Int32Array, rowCount: number): void {
    const marks = new Float64Array(rowCount);
    for (const unknown of unknowns) marks[unknown] = 1;
    this.communicator.max(marks);
    this.size = 0;
    for (let row = 0; row < rowCount; row++) if (marks[row]) marks[row] = this.size++;
    const places = unknowns.map((unknown) => marks[unknown]);
    const same = places.length === this.places.length && places.every((place, k) => place === this.places[k]);
    const stale = Float64Array.of(Number(!same || !this.state?.system.isSound));
    this.communicator.max(stale);
    if (stale[0]) this.free();
    this.places = places;
  }

  /** It holds the upper triangle, which is all that MUMPS reads. PETSc sends each entry to the rank of its row. */
  private createMatrix(): PetscMatrix {
    const { library, communicator, places } = this;
    const [first, end] = [0, 1].map((next) => Math.floor((this.size * (communicator.rank + next)) / communicator.size));
    const own = Int32Array.from({ length: end - first }, (_, local) => first + local);
    const matrix = new PetscMatrix(library, communicator, first, own);
    const count = (places.length * (places.length + 1)) / 2;
    const [rows, columns] = [new Int32Array(count), new Int32Array(count)];
    for (let column = 0, at = 0; column < places.length; column++) {
      for (let row = column; row < places.length; row++, at++) {
        rows[at] = Math.min(places[row], places[column]);
        columns[at] = Math.max(places[row], places[column]);
      }
    }
    library.call("MatSetPreallocationCOO", matrix.handle, BigInt(count), rows, columns);
    return matrix;
  }
}
