export { type AddBlock, Assembler, type CellKernel } from "./assembly/assembler";
export { elasticityKernel } from "./assembly/elasticity";
export { type Share, type SolverSetting, shareOf, useSolver } from "./assembly/solver-setting";
export { TangentSystem } from "./assembly/tangent-system";
export { addPointForce, loadVector } from "./boundary/loads";
export { checkSupports, connectedParts, findLoosePart } from "./boundary/rigid-motions";
export { type Constraints, constraintsOf } from "./boundary/supports";
export { contactPoints } from "./contact/contact-points";
export { loadControl } from "./driver/controls";
export { followPath, type PathStep } from "./driver/follow-path";
export { type Loading, levelsOf } from "./driver/loading";
export { solveNewton } from "./driver/newton";
export type { Evaluation, Problem } from "./driver/problem";
export type { PathPoint } from "./driver/stepper";
export { type ExplicitOptions, ExplicitProblem } from "./dynamics/explicit-problem";
export { type Inertia, NewmarkTerm } from "./dynamics/inertia-term";
export { type Element, elementOf } from "./elements/element";
export { Mapping } from "./elements/mapping";
export type { Frame } from "./model/frame";
export { type RefinedModel, refineModel } from "./model/refine-model";
export type { Load, ModelKind, Monitor, Place, SolidModel, Support, Value } from "./model/solid-model";
export { valueAt } from "./model/solid-model";
export { InelasticProblem } from "./nonlinear/inelastic-problem";
export type { InterfacePoint, LoadedFace } from "./nonlinear/interface-points";
export { InterfaceTerm } from "./nonlinear/interface-term";
export { MeanVolume } from "./nonlinear/mean-volume";
export { SolidProblem, type SolidState } from "./nonlinear/solid-problem";
export type { Discretisation, Term, TermSums } from "./nonlinear/term";
export { type Patch, patchRule } from "./quadrature/cell-rules";
export { cubeRule, gaussRule, productRule, type QuadratureRule, simplexRule } from "./quadrature/rules";
export { buildFrame, simplexMesh } from "./results/build-frame";
export { BulkFields } from "./results/bulk-fields";
export { monitorValues, monitorWeights } from "./results/monitors";
export { type CellStresses, StressProbe } from "./results/stress";
export { Basis } from "./space/basis";
export { atPosition, overCell, overFacet, overSimplexSide } from "./space/integrate";
export { fitPatch, inverseDistance, type Samples } from "./space/patch-recovery";
export { type Enrichment, type ExtraFunctions, type Region, Space } from "./space/space";
export { transferDisplacement } from "./space/transfer";
export { type Equilibrium, solveLinear } from "./statics/linear-statics";
export { withRecipe } from "./threads/cell-job";
export { type CellMessage, type CellThreads, useCellThreads } from "./threads/cell-threads";
export { serveCells } from "./threads/serve-cells";
export { type CohesiveMaterial, type CohesiveSolid, lawOf, strengthOf } from "./tracking/cohesive-solid";
export { type Crack, fromEnd, lengthOf, nearestOf, otherSegments, type Segment, segmentsOf } from "./tracking/crack";
export { classifyEnd, type EndName, endNames, settleCracks, straightenTip, withPolyline } from "./tracking/ends";
export { type PlaneCrack, requireNotchesCut } from "./tracking/initial-state";
export { missedBody } from "./tracking/missed-body";
export { headingOf, type Proposal, SegmentFinder, turned } from "./tracking/next-segment";
export { type Nucleation, weakestSite } from "./tracking/nucleation";
export { Outline } from "./tracking/outline";
export { type CohesiveTip, type CrackSegment, type PlaneCrackState, polylinesOf } from "./tracking/plane-state";
export { type PlaneCohesiveOptions, PlaneTracker, planeTracker } from "./tracking/plane-tracker";
export {
  largestPrincipal,
  principalNormal,
  StressField,
  type StressState,
  stressAcross,
} from "./tracking/stress-field";
