export { Lattice, type LatticeOptions } from "./embedding/lattice";
export { createPainter, formatObj, type Picture } from "./results/picture";
export { type Totals, totalsOf } from "./results/totals";
export type { CollisionOptions, DeformableBody, FrontOptions, Grip, RigidBody, Scene, SolverOptions } from "./scene";
export { FractureSimulation, type FractureState } from "./simulation";
