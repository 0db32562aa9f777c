export type { Analysis, Front, FrontPoint, Illustrations, Outcome, SavedState, Step, StepRecord } from "./analysis";
export { type App, type CaseContext, type CasePath, defineApp, type GeometryOptions } from "./app";
export { describeError } from "./case/describe-error";
export { digest } from "./case/digest";
export { CASE_LIMITS } from "./case/limits";
export { formatPath } from "./case/paths";
export { type CaseFiles, type PreparedCase, prepareCase } from "./case/prepare-case";
export { analysisOf, type CaseSource, readCase } from "./case/read-case";
export { readMeasurements } from "./case/read-measurements";
export { readTable } from "./case/read-table";
export { finerMesh, foreignKeys } from "./case/variants";
export { inelasticAnalysis } from "./inelastic-analysis";
export { Lockstep } from "./lockstep";
export { buildBody } from "./model/build-body";
export { buildBulkLaw, defaultStrain, yieldCurve } from "./model/build-bulk-law";
export { elasticModuli } from "./model/build-materials";
export { buildSoftening } from "./model/build-softening";
export { buildSolidModel } from "./model/build-solid-model";
export { compileValue } from "./model/expression";
export { lawFromRecipe, sharedLaw } from "./model/law-recipes";
export { selectPlace } from "./model/places";
export { within } from "./model/within";
export { controlledMonitor, imbalanceWarning, pathAnalysis, type Restorable } from "./path-analysis";
export { type Chart, chartsOf } from "./results/charts";
export { type Contender, comparisonOf } from "./results/comparison";
export { figuresOf, formatTable } from "./results/figures";
export { headlinesOf } from "./results/headlines";
export { type ReportContent, reportContent, sizeOf } from "./results/report-content";
export { CHECKPOINT_FILE, type Output, RESULT_NAMES, type ResultStore } from "./results/result-files";
export { Run } from "./results/run";
export { type Check, formatSummary, type Summary } from "./results/summary";
export { cohesiveKeys } from "./schema/cohesive-keys";
export { type CommonCase, commonKeys } from "./schema/common-keys";
export { contactKeys } from "./schema/contact-keys";
export { flatCrackKeys, trackedCrackKeys, trackingKeys } from "./schema/crack-keys";
export {
  circleSchema,
  exactlyOne,
  planePointSchema,
  pointSchema,
  selectionSchema,
  spacePointSchema,
  valueSchema,
} from "./schema/fragments";
export { inelasticKeys, strainSchema } from "./schema/inelastic-keys";
export { caseJsonSchema } from "./schema/json-schema";
export { densityKeys, loadingSchema, timedLoadingSchema } from "./schema/loading-keys";
export { measurementsSchema } from "./schema/measurement-keys";
export { type ShapeEntry, shapeSchema } from "./schema/shape-keys";
export { materialKeys, type SolidCase, solidKeys } from "./schema/solid-keys";
