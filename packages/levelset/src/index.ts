export { contour, contourLines } from "./contours/contour";
export { type AdvanceOptions, advanceCrack, CRACK_UPDATES } from "./cracks/advance";
export { type CrackLevelSets, crackSurface } from "./cracks/crack";
export { type CrackShape, createCrack } from "./cracks/create-crack";
export { type CrackFront, type CrackFrontPoint, crackFronts, type FrontFrame } from "./cracks/fronts";
export { type FrontProjection, frontProjector } from "./cracks/projection";
export { readStl } from "./cracks/shapes/read-stl";
export type { Advance } from "./cracks/updates/band";
export { type DescentOptions, descend, smoothDelta } from "./descent/descent";
export { distanceTo, nearestValue } from "./geometry/distance-to";
export { fillMidEdgeNodes } from "./geometry/simplices";
export { type Domain, type Grid, interpolateOnGrid, sampleField } from "./grid/grid";
export { flowMap, gridVelocity, type TimeSpan, type VectorField, velocityOfMap } from "./implicit/flow-map";
export {
  advanceImplicitCrack,
  createImplicitCrack,
  type ImplicitCrack,
  type ImplicitOptions,
  type Tip,
} from "./implicit/implicit-crack";
export { advanceMarkers, createMarkers, type MarkerCrack, markerMesh } from "./implicit/markers";
export { crackShadow, resharpen } from "./implicit/shadow";
export { shadowCurve } from "./implicit/shadow-curve";
export { extendFromFront, type MarchingOptions, reinitialise, signedDistance, travelTime } from "./marching/fields";
export { fastSweep, type SweepOptions } from "./marching/sweeping";
export { combineRegions, type Region, type RegionShape, shapeDistance } from "./shapes/region";
export { type Skeleton, type SkeletonOptions, skeletonOf } from "./skeleton/skeleton";
export { type Motion, type TransportOptions, transport } from "./transport/transport";
