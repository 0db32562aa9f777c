export { checkMeasurements } from "./elastography/coverage";
export {
  boundsOf,
  type InversionOptions,
  type InversionRound,
  type InversionState,
  invertModuli,
  onMixedCells,
} from "./elastography/inversion";
export {
  type ModulusField,
  meanModulus,
  modulusError,
  scaledModuli,
  simulateMeasurements,
} from "./elastography/moduli";
export { Objective } from "./elastography/objective";
export {
  type InclusionEstimate,
  InclusionInversion,
  type InclusionOptions,
  type InclusionState,
} from "./inclusions/inversion";
export type { Equation, PhaseMaterial, Phases } from "./inclusions/phases";
export { countInclusions, outlinesOf, shapeErrorAgainst } from "./inclusions/shapes";
export { simulateInclusions } from "./inclusions/synthetic";
export { cellsAt } from "./misfit/locate";
export { type Measurements, withNoise } from "./misfit/measurements";
export { Misfit } from "./misfit/misfit";
