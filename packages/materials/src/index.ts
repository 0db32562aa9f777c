export { linearElastic } from "./bulk/linear-elastic";
export { type ElasticModuli, lameConstants } from "./bulk/moduli";
export { createResponse, type Material, type MaterialResponse } from "./material";
