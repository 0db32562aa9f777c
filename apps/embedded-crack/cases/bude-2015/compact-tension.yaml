fissura: 1
analysis: embedded-crack
title: Compact tension at finite strain
description: >-
  The last example of Bude (2015), as half a specimen with an elastic region for the pin. The sizes are stand-ins, in
  the proportions of ASTM E399 with a width of 50. Units are N and mm.
verify: full
strain: finite
model: plane-strain
mesh:
  polygon:
    outline: [[25, 0], [50, 0], [50, 30], [-12.5, 30], [-12.5, 1.5], [22, 1.5]]
    size: 5
    refine: [{ box: [[22, 0], [42, 4]], size: 1.2 }]
    element: tri3
materials:
  - young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 620, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    onset: { voidGrowth: 1.2 }
    fractureEnergy: 1000
    viscosity: automatic
  - { on: { box: [[-12.5, 0], [12, 30]] }, young: 210000, poisson: 0.3 }
supports:
  - { on: { box: [[25, 0], [50, 0]] }, y: 0 }
  - { on: { point: [50, 0] }, x: 0 }
loads:
  - { on: { point: [0, 14] }, force: [0, 1] }
monitors:
  pin: { displacement: { point: [0, 14] }, component: y }
loading: { control: displacement, to: [6], steps: 120 }
