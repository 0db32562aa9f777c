export { checkFrame, type FrameCheckpoint, type FrameStep, followFrame } from "./beams/follow-frame";
export type { BeamSection, FrameLoad, FrameModel, Member } from "./beams/frame-model";
export { FrameProblem, type FrameState } from "./beams/frame-problem";
export { FrameView, type HingeReport } from "./beams/frame-view";
export { beamSection, neverBreaks, type SectionProperties } from "./beams/section-properties";
export type { CondensedFormulation, JumpMode } from "./condensed/operators";
export { monitorsBesideCracks } from "./condensed/own-side";
export { type TrackedCracks, type TrackedOptions, trackedCracks } from "./condensed/tracked-cracks";
export { type InelasticCracks, inelasticCracks } from "./inelastic/inelastic-cracks";
export type { CellCrack, Fracture, InelasticCrackOptions, Onset, Orientation, TieBreak } from "./inelastic/options";
export { type PointCracks, pointCracks } from "./point/point-cracks";
export type { PointFormulation, PointMaterial } from "./point/point-law";
export {
  kinematicSurface,
  mixedModeSurface,
  normSurface,
  rankineSurface,
  slidingSurface,
  type YieldSurface,
} from "./point/surfaces";
export type { Band } from "./shear/band-tracker";
export { vonMisesBifurcation, weakestNormal } from "./shear/bifurcation";
export { curveErrors, type LoadCurve } from "./shear/curve-errors";
export type { Footing } from "./shear/footing";
export { SHEAR_FORMULATIONS, type ShearFormulation, type ShearMaterial, type ShearOptions } from "./shear/options";
export { type ShearBands, shearBands } from "./shear/shear-bands";
