fissura: 1
analysis: embedded-crack
title: Plate that softens with no crack
description: >-
  The first example of Bude (2015): Lemaitre's damage alone, with one cell 1% weaker. After the peak the strain gathers
  about that cell, and nothing but the mesh sets the width of that zone. Units are N and mm.
standIn: The plate, which is that of the example with a crack.
model: plane-strain
thickness: 50
mesh:
  rectangle: { size: [100, 50], cells: [11, 5], element: quad4 }
materials:
  - young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 620, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    lemaitre: { strength: 3.5, exponent: 1 }
  - on: { box: [[45, 19], [55, 31]] }
    young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 613.8, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    lemaitre: { strength: 3.5, exponent: 1 }
supports:
  - { on: left, x: 0 }
  - { on: { point: [0, 0] }, y: 0 }
  - { on: right, x: 1 }
monitors:
  force: { reaction: right, component: x }
  stretch: { displacement: right, component: x }
loading: { to: [0.3, 44], steps: [1, 176] }
expect:
  - name: Peak force
    value: max(steps[*].monitors.force)
    expected: 2322000
    tolerance: 1%
    source: The homogeneous solution, integrated independently, 928.8 MPa
    kind: independent
