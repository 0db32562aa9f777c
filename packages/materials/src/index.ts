export { linearElastic } from "./bulk/linear-elastic";
export { type ElasticModuli, lameConstants } from "./bulk/moduli";
export { neoHooke } from "./bulk/neo-hooke";
export { type PlasticityParameters, paraboloidalPlasticity } from "./bulk/paraboloidal-plasticity";
export { planeStress } from "./bulk/plane-stress";
export { type CrackLawParameters, crackLaw } from "./interface/crack-law";
export { createInterfaceResponse, type InterfaceLaw, type InterfaceResponse } from "./interface/interface-law";
export { type Softening, type SofteningParameters, softeningCurve, tableParameters } from "./interface/softening";
export { createResponse, type Material, type MaterialResponse } from "./material";
