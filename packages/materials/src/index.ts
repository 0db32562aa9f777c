export { type Hardening, type HardeningParameters, hardeningCurve } from "./bulk/hardening";
export { hencky } from "./bulk/hencky";
export { linearElastic } from "./bulk/linear-elastic";
export { type ElasticModuli, lameConstants } from "./bulk/moduli";
export { ciarletNeoHooke, neoHooke, splitNeoHooke } from "./bulk/neo-hooke";
export { type PlasticityParameters, paraboloidalPlasticity } from "./bulk/paraboloidal-plasticity";
export { planeStress } from "./bulk/plane-stress";
export { PrincipalStretches } from "./bulk/principal-stretches";
export { DirectionalDamage, type DirectionalDamageParameters } from "./damage/directional-damage";
export { DSID_STATE, DsidByStress, type DsidParameters, damageTrace, dsid } from "./damage/dsid";
export { type HardeningDamageParameters, hardeningDamage } from "./damage/hardening-damage";
export { type LemaitreParameters, lemaitrePlasticity } from "./damage/lemaitre";
export { type CrackLawParameters, crackLaw } from "./interface/crack-law";
export { damagingLayer, readLayer } from "./interface/damaging-layer";
export { cohesiveInterface, type InterfaceDamageParameters, interfaceDamage } from "./interface/interface-damage";
export { createInterfaceResponse, type InterfaceLaw, type InterfaceResponse } from "./interface/interface-law";
export { plasticCrackLaw } from "./interface/plastic-crack-law";
export { type PprMode, pprLaw } from "./interface/ppr-law";
export {
  bandSoftening,
  type Softening,
  type SofteningParameters,
  softeningCurve,
  tableParameters,
} from "./interface/softening";
export { type TwoSurfaceParameters, twoSurfaceLaw } from "./interface/two-surface-law";
export { createResponse, hasPotential, incrementalEnergy, type Material, type MaterialResponse } from "./material";
