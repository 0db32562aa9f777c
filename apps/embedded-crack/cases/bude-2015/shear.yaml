fissura: 1
analysis: embedded-crack
title: Shear between two grips
description: >-
  The shear test of Bude (2015), with cracks along the largest shear at a damage of 0.12. Units are N and mm.
standIn: A strip between rigid grips, since the specimen's shape is not in the text.
model: plane-strain
thickness: 20
mesh:
  rectangle: { size: [30, 20], cells: [15, 10], element: quad4 }
materials:
  - { young: 210000, poisson: 0.3 }
  - on: { box: [[14, 0], [16, 20]] }
    young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 620, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    lemaitre: { strength: 3.5, exponent: 1 }
    onset: { damage: 0.12 }
    orientation: shear
    fractureEnergy: 50
modes: [sliding]
supports:
  - { on: { box: [[0, 0], [14, 20]] }, x: 0, y: 0 }
  - { on: { box: [[16, 0], [30, 20]] }, x: 0, y: 1 }
monitors:
  force: { reaction: { box: [[16, 0], [30, 20]] }, component: y }
  slip: { displacement: right, component: y }
loading: { to: [0.01, 2], steps: [2, 200] }
expect:
  - name: Work of the crack
    value: steps[-1].monitors.crackWork
    expected: 20000
    tolerance: 1%
    source: The fracture energy times the section
    kind: closed-form
