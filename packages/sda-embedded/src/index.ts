export type { CondensedFormulation, JumpMode } from "./condensed/operators";
export { monitorsBesideCracks } from "./condensed/own-side";
export { type TrackedCracks, type TrackedOptions, trackedCracks } from "./condensed/tracked-cracks";
export { type PointCracks, pointCracks } from "./point/point-cracks";
export type { PointFormulation, PointMaterial } from "./point/point-law";
export { kinematicSurface, mixedModeSurface, normSurface, slidingSurface, type YieldSurface } from "./point/surfaces";
