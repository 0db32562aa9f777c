fissura: 1
analysis: crack-growth
title: Single edge notch in tension
description: >-
  A long strip whose ends are free to rotate, in metres and MPa, with a / W = 0.3.
model: plane-strain
mesh:
  rectangle: { origin: [0, -0.2], size: [0.1, 0.4], cells: [25, 99], element: tri6 }
materials:
  - { young: 210000, poisson: 0.3 }
supports:
  - { on: { point: [0, -0.2] }, x: 0, y: 0 }
  - { on: { point: [0.1, -0.2] }, y: 0 }
loads:
  - { on: top, traction: [0, 100] }
  - { on: bottom, traction: [0, -100] }
cracks:
  - polyline: [[0, 0], [0.03, 0]]
expect:
  - name: KI against Tada's formula
    value: steps[0].fronts[0].points[0].KI
    expected: 50.81
    tolerance: 1%
    source: Tada's formula for any a / W
    kind: printed
  - name: KI against the polynomial
    value: steps[0].fronts[0].points[0].KI
    expected: 50.96
    tolerance: 1%
    source: The handbook polynomial for a / W up to 0.6
    kind: printed
