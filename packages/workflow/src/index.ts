export type { Analysis, Front, FrontPoint, Outcome, SavedState, Step, StepRecord } from "./analysis";
export { type App, type CaseContext, type CasePath, defineApp, type GeometryOptions } from "./app";
export { buildSolidModel } from "./model/build-solid-model";
export { compileValue } from "./model/expression";
export { selectPlace } from "./model/places";
export { within } from "./model/within";
export { type CommonCase, commonKeys } from "./schema/common-keys";
export { exactlyOne, planePointSchema, pointSchema, selectionSchema, valueSchema } from "./schema/fragments";
export { materialKeys, type SolidCase, solidKeys } from "./schema/solid-keys";
