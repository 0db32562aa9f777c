export { type BlockLayout, type LinearSolver, type MatrixKind, SingularMatrixError } from "./direct/linear-solver";
export type { SparseMatrix } from "./sparse/sparse-matrix";
