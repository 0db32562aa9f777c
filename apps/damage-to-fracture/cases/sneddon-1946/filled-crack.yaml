fissura: 1
analysis: damage-to-fracture
title: Crack filled with fluid
description: >-
  One wing of a crack 2 m long in tight rock, in pascals, metres and seconds. It takes the volume that the closed form gives
  for 1 MPa, and cannot grow.
standIn: A block 20 times the half-length stands in for the infinite body.
model: plane-strain
mesh:
  polygon:
    outline: [[0, -20], [20, -20], [20, 20], [0, 20]]
    size: 5
    refine:
      - { box: [[0, -0.1], [1.2, 0.1]], size: 0.08 }
      - { circle: { center: [1, 0], radius: 0.05 }, size: 0.015 }
    element: tri6
materials:
  - { young: 30e9, poisson: 0.25, permeability: 1e-22, biot: 0 }
fluid:
  viscosity: 1e-3
  injections: [{ at: [0, 0], rate: "t < 10 ? 9.8175e-6 : 0" }]
cracks:
  - polyline: [[0, 0], [1, 0]]
supports:
  - { on: left, x: 0 }
  - { on: { point: [20, -20] }, y: 0 }
loading: { to: [0, 0], times: [10, 20], steps: [5, 2] }
expect:
  - name: Pressure
    value: steps[-1].monitors.injectionPressure
    expected: 1e6
    tolerance: 4%
    source: Closed form, V = 2π p a² / E′
    kind: closed-form
  - name: Opening at the centre
    value: steps[-1].monitors.largestOpening
    expected: 1.25e-4
    tolerance: 4%
    source: Closed form, 4 p a / E′
    kind: closed-form
