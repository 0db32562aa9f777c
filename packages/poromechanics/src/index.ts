export { calibrateExtension, type ExtensionParameters } from "./calibration/extension";
export type { Calibration, TriaxialTest } from "./calibration/fit";
export {
  calibrateTriaxial,
  type RockParameters,
  triaxialStrains,
} from "./calibration/triaxial";
export { JointedRock } from "./elements/jointed-rock";
export { type FracturedRock, fracturedRock, type RockState } from "./enriched/fractured-rock";
export { DEFAULT_SHAPE, type Fluid, type FluidValue, type Rock, type RockMaterial } from "./enriched/rock";
