fissura: 1
analysis: embedded-crack
title: Finite-strain tension with a viscous crack
description: >-
  The study of viscosity of Bude (2015). The stress is even, so every cell cracks at once, and the time step is
  shortened to keep the answer unique. Units are N, mm and s.
standIn: The plate, which is that of the small-strain example.
strain: finite
model: plane-strain
thickness: 50
continuous: false
mesh:
  rectangle: { size: [100, 50], cells: [1, 1], element: tri3 }
materials:
  - young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 620, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    onset: { voidGrowth: 1.3 }
    fractureEnergy: 1000
    viscosity: 1
supports:
  - { on: left, x: 0 }
  - { on: { point: [0, 0] }, y: 0 }
  - { on: right, x: 1 }
monitors:
  force: { reaction: right, component: x }
  stretch: { displacement: right, component: x }
loading:
  { to: [0.3, 20, 41, 46], times: [0.006, 0.4, 0.82, 0.92], steps: [1, 40, 84, 25], mass: none, automaticStep: true }
expect:
  - name: Force at a stretch of 1.2
    value: steps[*].monitors.force at steps[*].loadFactor = 20
    expected: 2117250
    tolerance: 0.5%
    source: The homogeneous solution, integrated independently, 846.9 MPa
    kind: independent
  - name: Peak force
    value: max(steps[*].monitors.force)
    expected: 2246000
    tolerance: 0.5%
    source: The homogeneous solution, integrated independently, 898.4 MPa
    kind: independent
