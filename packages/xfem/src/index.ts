export type { CohesiveCracks } from "./cohesive/cohesive-cracks";
export type { CohesiveMaterial, CohesiveSolid } from "./cohesive/cohesive-solid";
export type { Nucleation } from "./cohesive/nucleation";
export type { PlaneCrack } from "./cohesive/plane/initial-state";
export { type PlaneCohesiveOptions, planeCohesiveCracks } from "./cohesive/plane/plane-surface";
export { type PlaneCrackState, polylinesOf } from "./cohesive/plane/state";
export { measureSolidCracks, type SolidCrackMeasures } from "./cohesive/solid/measures";
export { type SolidCohesiveOptions, solidCohesiveCracks } from "./cohesive/solid/solid-surface";
export type { SolidCrack, SolidCrackState } from "./cohesive/solid/state";
export { CrackedBody, type CrackedSolution, type CrackOptions, solveCracks, type TipResult } from "./cracked-body";
export type { Crack } from "./cracks/crack";
export {
  endIndex,
  type GrowthOptions,
  type GrowthOutcome,
  type GrowthState,
  type GrowthStep,
  growCracks,
} from "./growth/grow-cracks";
export { maximumHoopStress } from "./growth/hoop-stress";
export type { ParisLaw } from "./growth/paris";
