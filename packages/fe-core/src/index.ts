export type { Frame } from "./model/frame";
export type { Load, ModelKind, Monitor, Place, SolidModel, Support, Value } from "./model/solid-model";
