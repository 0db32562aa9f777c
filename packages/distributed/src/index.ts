export { PETSC_METHODS, type PetscMethod } from "./methods";
export type { PetscStatistics } from "./petsc-solver";
export { type PetscSession, startPetsc } from "./session";
