fissura: 1
analysis: shear-band
title: A layer in simple shear, with one band
description: >-
  A metre of the soil of Sánchez and others (2006), in newtons and metres. The band takes all the motion after the peak,
  and the work to failure is the fracture energy on any mesh.
standIn: The layer is not an example of the paper; only the soil is.
model: plane-strain
mesh:
  polygon: { outline: [[0, 0], [1, 0], [1, 1], [0, 1]], size: 0.2 }
materials:
  - { young: 1e7, poisson: 0.45, yieldStress: 1e5, softeningModulus: -2e5, fractureEnergy: 8000 }
supports:
  - { on: left, y: 0 }
  - { on: right, y: 0 }
  - { on: bottom, x: 0, y: 0 }
  - { on: top, x: 1, y: 0 }
bands:
  - { start: [0, 0.47], direction: [1, 0] }
loading: { to: [0.01674, 0.15, 0.3], steps: [1, 10, 15] }
monitors:
  traction: { reaction: top, component: x }
expect:
  - name: Peak traction
    value: max(steps[*].monitors.traction)
    expected: 57735
    tolerance: 0.1%
    source: Closed form, σy / √3
    kind: closed-form
  - name: Traction at 0.15 m
    value: steps[*].monitors.traction at steps[*].loadFactor = 0.15
    expected: 28188
    tolerance: 0.1%
    source: Closed form, an elastic layer in series with the slip law
    kind: closed-form
  - name: Work to failure
    value: steps[-1].energy.external
    expected: 8000
    tolerance: 0.1%
    source: The fracture energy
    kind: closed-form
