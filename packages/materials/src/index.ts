export { linearElastic } from "./bulk/linear-elastic";
export { type ElasticModuli, lameConstants } from "./bulk/moduli";
export { planeStress } from "./bulk/plane-stress";
export { createResponse, type Material, type MaterialResponse } from "./material";
