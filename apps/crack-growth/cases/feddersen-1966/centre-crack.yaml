fissura: 1
analysis: crack-growth
title: Centre-cracked strip in tension
description: >-
  A crack across half of a long strip, in metres and MPa.
model: plane-stress
mesh:
  rectangle: { origin: [-0.05, -0.15], size: [0.1, 0.3], cells: [25, 75], element: quad8 }
materials:
  - { young: 210000, poisson: 0.3 }
supports:
  - { on: { point: [-0.05, -0.15] }, x: 0, y: 0 }
  - { on: { point: [0.05, -0.15] }, y: 0 }
loads:
  - { on: top, traction: [0, 100] }
  - { on: bottom, traction: [0, -100] }
cracks:
  - polyline: [[-0.025, 0], [0.025, 0]]
expect:
  - name: KI, left tip
    value: steps[0].fronts[0].points[0].KI
    expected: 33.33
    tolerance: 1%
    source: Feddersen's secant formula
    kind: printed
  - name: KI, right tip
    value: steps[0].fronts[1].points[0].KI
    expected: 33.33
    tolerance: 1%
    source: Feddersen's secant formula
    kind: printed
