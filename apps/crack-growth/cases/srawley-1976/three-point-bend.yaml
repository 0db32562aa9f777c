fissura: 1
analysis: crack-growth
title: Single edge notch in three-point bending
description: >-
  The standard bend specimen with a span of 4 W and a / W = 0.5, in metres and meganewtons.
model: plane-strain
thickness: 0.025
mesh:
  polygon:
    outline: [[-0.1125, 0], [-0.1, 0], [0.1, 0], [0.1125, 0], [0.1125, 0.05], [0, 0.05], [-0.1125, 0.05]]
    size: 0.005
    refine:
      - { circle: { center: [0, 0.025], radius: 0.01 }, size: 0.0015 }
    element: tri6
materials:
  - { young: 210000, poisson: 0.3 }
supports:
  - { on: { point: [-0.1, 0] }, x: 0, y: 0 }
  - { on: { point: [0.1, 0] }, y: 0 }
loads:
  - { on: { point: [0, 0.05] }, force: [0, -0.01] }
cracks:
  - polyline: [[0, 0], [0, 0.025]]
expect:
  - name: KI
    value: steps[0].fronts[0].points[0].KI
    expected: 19.05
    tolerance: 1%
    source: The formula of ASTM E399
    kind: printed
