import type { Communicator, InterfaceSolver, MatrixKind, SchurComplement } from "@fissura/linalg";
import type { Petsc } from "./library";
import { assemble, PetscMatrix } from "./petsc-matrix";
import { PetscSystem } from "./petsc-system";

const ADD_VALUES = 2;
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

  factor(complement: SchurComplement, rowCount: number): ReturnType<InterfaceSolver["factor"]> {
    const rankStart = this.renumber(complement.unknowns, rowCount);
    if (this.size === 0) return NO_PIVOTS;
    const matrix = this.state?.matrix ?? this.createMatrix(rankStart);
    this.enter(complement, matrix);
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

  /**
   * Numbers the unknowns of all complements, each with the highest rank that has it, and returns where each rank's begin.
   * These numbers, and so MUMPS's analysis, outlast enrichment elsewhere.
   */
  private renumber(unknowns: Int32Array, rowCount: number): Int32Array {
    const { rank, size: rankCount } = this.communicator;
    const marks = new Float64Array(rowCount);
    for (const unknown of unknowns) marks[unknown] = rank + 1;
    this.communicator.max(marks);
    const rankStart = new Int32Array(rankCount + 1);
    for (let row = 0; row < rowCount; row++) if (marks[row]) rankStart[marks[row]]++;
    for (let k = 0; k < rankCount; k++) rankStart[k + 1] += rankStart[k];
    const next = rankStart.slice();
    for (let row = 0; row < rowCount; row++) if (marks[row]) marks[row] = next[marks[row] - 1]++;
    this.size = rankStart[rankCount];
    const places = unknowns.map((unknown) => marks[unknown]);
    const same = places.length === this.places.length && places.every((place, k) => place === this.places[k]);
    const stale = Float64Array.of(Number(!same || !this.state?.system.isSound));
    this.communicator.max(stale);
    if (stale[0]) this.free();
    this.places = places;
    return rankStart;
  }

  /** It holds the upper triangle, which is all that MUMPS reads. */
  private createMatrix(rankStart: Int32Array): PetscMatrix {
    const { library, communicator, size } = this;
    const sorted = this.places.toSorted();
    const [inside, outside] = [new Float64Array(size), new Float64Array(size)];
    for (let k = 0, owner = 0, beyond = 0; k < sorted.length; k++) {
      while (rankStart[owner + 1] <= sorted[k]) owner++;
      while (sorted[beyond] < rankStart[owner + 1]) beyond++;
      inside[sorted[k]] = beyond - k;
      outside[sorted[k]] = sorted.length - beyond;
    }
    communicator.sum(inside);
    communicator.sum(outside);
    const [first, end] = rankStart.subarray(communicator.rank);
    const own = Int32Array.from({ length: end - first }, (_, local) => first + local);
    return new PetscMatrix(library, communicator, first, own, {
      inside: own.map((row) => Math.min(inside[row], end - row)),
      outside: own.map((row) => Math.min(outside[row], size - end)),
    });
  }

  /** PETSc sends each row to its rank. It adds fastest where the columns ascend. */
  private enter({ read }: SchurComplement, { handle }: PetscMatrix): void {
    const { library, places } = this;
    const order = places.map((_, k) => k).sort((a, b) => places[a] - places[b]);
    const sorted = places.toSorted();
    const values = new Float64Array(places.length);
    const addValues = library.bind("MatSetValues", [handle, 0, sorted, 0, sorted, values, ADD_VALUES]);
    library.call("MatZeroEntries", handle);
    for (let k = 0; k < order.length; k++) {
      read(order[k], order.subarray(k), values);
      addValues(handle, 1, sorted.subarray(k), order.length - k, sorted.subarray(k), values, ADD_VALUES);
    }
    assemble(library, handle);
  }
}
