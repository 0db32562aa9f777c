export { InputError, type InputLocation, refuse, SolverError } from "./errors";
export { formatNumber, formatPoint } from "./format";
export { suggestName } from "./suggest";
