fissura: 1
analysis: crack-growth
title: Fatigue of a centre crack
description: >-
  An aluminium plate under constant-amplitude tension, in metres and MPa. Each tip advances by 20 mm.
model: plane-stress
mesh:
  rectangle: { origin: [-0.05, -0.15], size: [0.1, 0.3], cells: [60, 180], element: quad4 }
materials:
  - { young: 70000, poisson: 0.33 }
supports:
  - { on: { point: [-0.05, -0.15] }, x: 0, y: 0 }
  - { on: { point: [0.05, -0.15] }, y: 0 }
loads:
  - { on: top, traction: [0, 80] }
  - { on: bottom, traction: [0, -80] }
cracks:
  - polyline: [[-0.01, 0], [0.01, 0]]
growth: { steps: 10, increment: 0.002 }
fatigue: { C: 1e-10, m: 3, ratio: 0.1 }
expect:
  - name: Cycles
    value: steps[10].cycles
    expected: 31632.5
    tolerance: 2%
    source: The Paris law integrated over Feddersen's secant formula
    kind: closed-form
