export { checkDamageModel } from "./driver/check-model";
export { type DamageState, type DamageStep, followDamage } from "./driver/follow-damage";
export type { DamageLoading } from "./driver/loading";
export type { PhaseRunner } from "./driver/phases";
export { calibrate, type Strengths } from "./law/calibrate";
export { arctangentProfile } from "./law/profile";
export type { CohesiveSkeleton, DamageMaterial, DamageModel, Seed } from "./model";
export { crackPaths } from "./zone/cohesive-crack";
