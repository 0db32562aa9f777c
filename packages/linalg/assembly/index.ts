// AssemblyScript. Every `usize` is a byte address or a length in bytes; the caller owns all memory.
export { addUpdate, beginColumn, beginFront, endAssembly, enterRow, lowerEntry } from "./assemble";
export { eliminate, negativePivots } from "./eliminate";
export { useWorkspace, workspaceBytes } from "./front";
export { firstDifference, residualRows, useMatrix } from "./matrix";
export { tryMultiplyAdd } from "./memory";
export { probeGrowth, recordBytes, storeRecord, storeUpdate, updateBytes } from "./record";
export { backwardFront, forwardFront } from "./substitute";
export { openTeam, serve } from "./team";
