export { createAutomaticSolver } from "./choose-solver";
export { ALONE, type Communicator } from "./communicator";
export { combine } from "./dense/combine";
export { DenseSolver } from "./dense/dense-solver";
export { dot } from "./dense/dot";
export { type LeastSquaresFit, leastSquares } from "./dense/least-squares";
export { solveDense } from "./dense/solve-dense";
export { type Eigensystem, symmetricEigen } from "./dense/symmetric-eigen";
export { createDirectSolver, type DirectSolver, type DirectStatistics } from "./direct/direct-solver";
export {
  type BlockLayout,
  isSolid,
  type LinearSolver,
  type MatrixKind,
  SingularMatrixError,
} from "./direct/linear-solver";
export { type GmresOptions, gmres, type LinearMap } from "./iterative/gmres";
export { dominantEigenvalue } from "./iterative/lanczos";
export { type MinresOptions, minres } from "./iterative/minres";
export { useMemoryAdvice } from "./kernels/memory-advice";
export { type KernelMessage, type KernelThreads, serveKernels, useThreads } from "./kernels/threads";
export { readMatrixMarket } from "./matrix-market/read";
export { writeMatrixMarket } from "./matrix-market/write";
export { type LbfgsOptions, type Minimum, minimiseLbfgs, type Objective } from "./minimise/lbfgs";
export { levenbergMarquardt, type NonlinearFit } from "./minimise/levenberg-marquardt";
export { createMultigridSolver } from "./multigrid/multigrid-solver";
export { type RigidModes, rigidModes } from "./multigrid/rigid-modes";
export { multiply } from "./sparse/multiply";
export type { SparseMatrix } from "./sparse/sparse-matrix";
export { fromTriplets } from "./sparse/triplets";
export type { SchurComplement } from "./substructure/substructure";
export { type InterfaceSolver, SubstructureSolver } from "./substructure/substructure-solver";
export { symmetricEigen3 } from "./tensor/eigen3";
export { invert3 } from "./tensor/invert3";
export { product3, productTransposed3, transposedProduct3 } from "./tensor/products3";
export { RotationSvd } from "./tensor/rotation-svd";
export { SymmetricFunction } from "./tensor/symmetric-function";
