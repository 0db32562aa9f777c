export type { AppEntry } from "./apps";
export { main } from "./main";
