export {
  type Calibration,
  calibrateTriaxial,
  type RockParameters,
  type TriaxialTest,
  triaxialStrains,
} from "./calibration/triaxial";
export { JointedRock } from "./elements/jointed-rock";
export { type FracturedRock, fracturedRock, type RockState } from "./enriched/fractured-rock";
export type { Fluid, FluidValue, Rock, RockMaterial } from "./enriched/rock";
