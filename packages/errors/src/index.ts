export { InputError, type InputLocation, SolverError } from "./errors";
export { formatNumber, formatPoint } from "./format";
export { suggestName } from "./suggest";
