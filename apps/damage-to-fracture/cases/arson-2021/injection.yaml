fissura: 1
analysis: damage-to-fracture
title: Injection into damaging, permeable rock
description: >-
  One wing of a fracture in a stand-in sandstone under in-situ stress, in pascals, metres and seconds. Damage goes ahead of
  the tip and raises the permeability, and fluid leaks off through both faces. What damage and the waiting tip
  dissipate is deducted from the energy of the cohesive crack.
standIn: The rock, its damage law, the geometry and the injection, none of which the paper gives.
model: plane-strain
mesh:
  polygon:
    outline: [[0, -4], [4, -4], [4, 4], [0, 4]]
    size: 0.8
    refine:
      - { box: [[0, -0.05], [0.7, 0.05]], size: 0.02 }
materials:
  - young: 20e9
    poisson: 0.2
    damage: { onsetStrain: 1e-4, softeningStrain: 1e-3, length: 0.05 }
    fractureEnergy: 1000
    permeability: 1e-16
    damagePermeability: 1e-13
    biot: 0.7
    biotModulus: 12e9
inSitu: { stress: [-8e6, -5e6, 0], pressure: 2e6 }
fluid:
  viscosity: 1e-3
  bulkModulus: 2e9
  pressures: [{ on: right, pressure: 2e6 }]
  injections: [{ at: [0, 0], rate: 1e-4 }]
cracks:
  - polyline: [[0, 0], [0.1, 0]]
supports:
  - { on: left, x: 0 }
  - { on: { point: [4, -4] }, y: 0 }
loading: { to: [0], times: [2], steps: 40 }
output: { every: 8 }
expect:
  - name: Stored volume
    value: steps[-1].monitors.storedVolume
    expected: 2e-4
    tolerance: 0.5%
    source: All that was injected, since the pressure has not reached the drained side
    kind: closed-form
verify: full
