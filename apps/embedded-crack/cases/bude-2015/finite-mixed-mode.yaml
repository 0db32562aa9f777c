fissura: 1
analysis: embedded-crack
title: Finite-strain tension with a crack at 45°
description: >-
  The mixed-mode test of Bude (2015). The mode with less energy takes the jump: here sliding, with 400 of 2000 N/mm. The
  plate is a stand-in, that of the small-strain example. Units are N, mm and s.
strain: finite
model: plane-strain
thickness: 50
mesh:
  rectangle: { size: [100, 50], cells: [4, 2], element: tri3 }
materials:
  - young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 620, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    onset: { voidGrowth: 1.3 }
    fractureEnergy: 1600
    slidingEnergy: 400
    viscosity: automatic
cracks:
  - plane: { point: [55, 25], normal: [1, 1] }
supports:
  - { on: left, x: 0 }
  - { on: { point: [0, 0] }, y: 0 }
  - { on: right, x: 1 }
monitors:
  force: { reaction: right, component: x }
  stretch: { displacement: right, component: x }
loading: { to: [0.3, 41, 45], steps: [1, 40, 200] }
expect:
  - name: Peak force
    value: max(steps[*].monitors.force)
    expected: 2246000
    tolerance: 0.5%
    source: The homogeneous solution, integrated independently, 898.4 MPa
  - name: Opening
    value: steps[-1].monitors.crackOpening
    expected: 0
    tolerance: 0.2
    source: Bude (2015), section 3.4, where the weaker mode dominates; 5% of the slip
