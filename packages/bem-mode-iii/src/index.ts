export {
  type BrittlePoint,
  type BrittleState,
  type BrittleStep,
  checkBrittleModel,
  followBrittleDamage,
} from "./damage/follow-growth";
export { drawBody } from "./damage/frame";
export type { BrittleGrowth, BrittleModel, SideCondition } from "./damage/model";
export type { BoundaryElement, Condition, FieldSample, LaplaceProblem, LaplaceSolution, Loop } from "./laplace/problem";
export { solveLaplace } from "./laplace/solve-laplace";
export { pointsOn, type Shape } from "./shapes";
