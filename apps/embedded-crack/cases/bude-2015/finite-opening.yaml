fissura: 1
analysis: embedded-crack
title: Finite-strain tension with one weak cell
description: >-
  The mode I test of Bude (2015) on triangles. One cell cracks a little sooner, and the crack runs on from it. Units are
  N and mm.
standIn: The plate, which is that of the small-strain example.
strain: finite
model: plane-strain
thickness: 50
mesh:
  rectangle: { size: [100, 50], cells: [5, 3], element: tri3 }
materials:
  - young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 620, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    onset: { voidGrowth: 1.3 }
    fractureEnergy: 1000
    viscosity: automatic
  - on: { box: [[40, 0], [60, 17]] }
    young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 620, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    onset: { voidGrowth: 1.299 }
    fractureEnergy: 1000
    viscosity: automatic
supports:
  - { on: left, x: 0 }
  - { on: { point: [0, 0] }, y: 0 }
  - { on: right, x: 1 }
monitors:
  force: { reaction: right, component: x }
  stretch: { displacement: right, component: x }
loading: { to: [0.3, 40, 48], steps: [1, 80, 200] }
expect:
  - name: Peak force
    value: max(steps[*].monitors.force)
    expected: 2246000
    tolerance: 0.5%
    source: The homogeneous solution, integrated independently, 898.4 MPa
    kind: independent
  - name: Work of the crack
    value: steps[-1].monitors.crackWork
    expected: 2500000
    tolerance: 3%
    source: The fracture energy times the section
    kind: closed-form
