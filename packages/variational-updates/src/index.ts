export type { BrittleParameters } from "./damage/brittle-threshold";
export { type DamageParameters, ductileBrittleDamage } from "./damage/ductile-brittle";
export { Jet } from "./differentiation/jet";
export { Tensor } from "./differentiation/tensor";
export { type ModelDefinition, variationalModel, yieldSurface } from "./differentiation/variational-model";
export { hillSurface, type YieldSurface } from "./framework/yield-surface";
export { henckyPlasticity } from "./plasticity/hencky-plasticity";
export { type BackStress, type FlowParameters, plasticity } from "./plasticity/plasticity";
export {
  type Calibration,
  calibrate,
  curveHistory,
  type MeasuredCurve,
  type MeasuredLife,
  stressesAlong,
} from "./point/calibrate";
export { drivePoint, finalStep, type PointStep } from "./point/drive-point";
export {
  type Controls,
  type Cycling,
  cyclicHistory,
  deformationHistory,
  type History,
  mixedHistory,
} from "./point/histories";
export { COMPONENTS } from "./point/point-stepper";
