export { type AdvanceOptions, advanceCrack, CRACK_UPDATES } from "./cracks/advance";
export { type CrackLevelSets, crackSurface } from "./cracks/crack";
export { type CrackShape, createCrack } from "./cracks/create-crack";
export { type CrackFront, type CrackFrontPoint, crackFronts, type FrontFrame } from "./cracks/fronts";
export { type FrontProjection, frontProjector } from "./cracks/projection";
export { readStl } from "./cracks/shapes/read-stl";
export type { Advance } from "./cracks/updates/band";
