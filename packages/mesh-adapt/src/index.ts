export {
  type AdaptionMethod,
  type AdaptionOptions,
  AdaptiveSolid,
  type AdaptiveState,
  type SolidOptions,
} from "./adaptive-solid";
export type { Cohesion } from "./energy/joints";
export { limitPotential } from "./limit-potential";
export { requireFitting } from "./moves/relocate";
export { type AdaptiveResults, resultsOf } from "./results";
