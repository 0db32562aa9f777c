export { PETSC_METHODS, type PetscMethod } from "./methods";
export { type PetscSession, startPetsc } from "./session";
