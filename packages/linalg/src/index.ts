export { type Eigensystem, symmetricEigen } from "./dense/symmetric-eigen";
export { createDirectSolver, type DirectSolver, type DirectStatistics } from "./direct/direct-solver";
export { type BlockLayout, type LinearSolver, type MatrixKind, SingularMatrixError } from "./direct/linear-solver";
export { multiply } from "./sparse/multiply";
export type { SparseMatrix } from "./sparse/sparse-matrix";
export { fromTriplets } from "./sparse/triplets";
