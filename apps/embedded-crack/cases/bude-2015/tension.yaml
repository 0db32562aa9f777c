fissura: 1
analysis: embedded-crack
title: Plate with damage and a crack
description: >-
  The plate of Bude (2015), unloaded once at 17 mm. The bulk damages until the stress is 920 MPa, and then a crack takes
  over. Units are N and mm.
standIn: The crack's line is given, in place of one weaker cell.
model: plane-strain
thickness: 50
modes: [opening, sliding, rotation, stretch]
mesh:
  rectangle: { size: [100, 50], cells: [3, 2], element: quad4 }
materials:
  - young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 620, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    lemaitre: { strength: 3.5, exponent: 1 }
    tensileStrength: 920
    fractureEnergy: 1000
cracks:
  - plane: { point: [50, 25], normal: [1, 0] }
supports:
  - { on: left, x: 0 }
  - { on: { point: [0, 0] }, y: 0 }
  - { on: right, x: 1 }
monitors:
  force: { reaction: right, component: x }
  stretch: { displacement: right, component: x }
loading: { to: [17, 16.7, 21.9, 22.677, 23.567, 30], steps: [2000, 2, 600, 20, 20, 40] }
expect:
  - name: Damage at the end
    value: steps[-1].monitors.damage
    expected: 0.13
    tolerance: 0.002
    source: Bude (2015), section 2.3.1
    kind: printed
  - name: Force at 17 mm
    value: steps[*].monitors.force at steps[*].loadFactor = 17
    expected: 2240000
    tolerance: 0.1%
    source: The homogeneous solution, integrated independently, 896.0 MPa
    kind: independent
  - name: Force at an opening of 1 mm
    value: steps[*].monitors.force at steps[*].loadFactor = 22.677
    expected: 916500
    tolerance: 1%
    source: 920 exp(−0.92) MPa
    kind: closed-form
  - name: Force at an opening of 2 mm
    value: steps[*].monitors.force at steps[*].loadFactor = 23.567
    expected: 365250
    tolerance: 1%
    source: 920 exp(−1.84) MPa
    kind: closed-form
  - name: Work of the crack
    value: steps[-1].monitors.crackWork
    expected: 2500000
    tolerance: 1%
    source: The fracture energy times the section
    kind: closed-form
