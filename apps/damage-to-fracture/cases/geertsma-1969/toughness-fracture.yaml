fissura: 1
analysis: damage-to-fracture
title: KGD fracture, ruled by toughness
description: >-
  One wing of a plane hydraulic fracture in tight rock, in pascals, metres and seconds. The fluid is so thin that the
  pressure is even, and K stays at 1 MPa √m.
standIn: The rock and the rate; a cohesive zone and a block of 50 m stand in for a sharp tip in an infinite body.
model: plane-strain
mesh:
  polygon:
    outline: [[0, -50], [50, -50], [50, 50], [0, 50]]
    size: 12
    refine:
      - { box: [[0, -0.03], [4.6, 0.03]], size: 0.03 }
materials:
  - { young: 30e9, poisson: 0.25, tensileStrength: 3e6, fractureEnergy: 31.25, shape: 2, permeability: 1e-22, biot: 0 }
fluid:
  viscosity: 1e-6
  injections: [{ at: [0, 0], rate: 5e-5 }]
cracks:
  - polyline: [[0, 0], [0.3, 0]]
  - path: [[0.3, 0], [10, 0]]
supports:
  - { on: left, x: 0 }
  - { on: { point: [50, -50] }, y: 0 }
growth: { increment: 0.1 }
loading: { to: [0, 0], times: [1, 10], steps: [5, 18] }
output: { every: 5 }
expect:
  - name: Half-length at 10 s
    value: steps[-1].monitors.crackLength
    expected: 4.335
    tolerance: 10%
    source: Closed form, (E′ Q t / 2√π K)^(2/3)
    kind: closed-form
  - name: Pressure then
    value: steps[-1].monitors.injectionPressure
    expected: 271000
    tolerance: 10%
    source: Closed form, K / √(π ℓ)
    kind: closed-form
verify: full
