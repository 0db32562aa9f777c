import type { Communicator, LinearSolver, MatrixKind } from "@fissura/linalg";
import { Petsc } from "./library";
import type { PetscMethod } from "./methods";
import { MpiCommunicator } from "./mpi-communicator";
import { PetscSolver } from "./petsc-solver";

export interface PetscSession {
  readonly communicator: Communicator;
  createSolver(kind: MatrixKind, method?: PetscMethod): LinearSolver;
  /** Every rank must call it. A rank that exits without it makes mpirun end the whole job. */
  finish(): void;
}

/**
 * Loads PETSc and joins the other ranks of the job, once in a process. By default the method follows the size of the matrix and of the job.
 * @throws InputError with advice if a library is missing
 */
export function startPetsc(usual?: PetscMethod): PetscSession {
  const library = new Petsc();
  const communicator = new MpiCommunicator(library);
  return {
    communicator,
    createSolver: (kind, method = usual) => new PetscSolver(library, communicator, kind, method),
    finish: () => library.call("PetscFinalize"),
  };
}
