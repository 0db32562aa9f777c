fissura: 1
analysis: crack-growth
title: Inclined crack in a wide plate
description: >-
  A 20 mm crack at 30 degrees to the x axis, under tension along y, in metres and MPa.
model: plane-stress
mesh:
  polygon:
    outline: [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]]
    size: 0.1
    refine:
      - { circle: { center: [0, 0], radius: 0.016 }, size: 0.0015 }
    element: tri6
materials:
  - { young: 210000, poisson: 0.3 }
supports:
  - { on: { point: [-0.5, -0.5] }, x: 0, y: 0 }
  - { on: { point: [0.5, -0.5] }, y: 0 }
loads:
  - { on: top, traction: [0, 100] }
  - { on: bottom, traction: [0, -100] }
cracks:
  - polyline: [[-0.00866025, -0.005], [0.00866025, 0.005]]
expect:
  - name: KI
    value: steps[0].fronts[0].points[0].KI
    expected: 13.293
    tolerance: 1%
    source: Closed form for an infinite plate
    kind: closed-form
  - name: KII
    value: steps[0].fronts[0].points[0].KII
    expected: 7.675
    tolerance: 1%
    source: Closed form for an infinite plate
    kind: closed-form
  - name: T-stress
    value: steps[0].fronts[0].points[0].T
    expected: -50
    tolerance: 1%
    source: Closed form for an infinite plate
    kind: closed-form
