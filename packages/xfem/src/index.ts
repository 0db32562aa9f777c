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
