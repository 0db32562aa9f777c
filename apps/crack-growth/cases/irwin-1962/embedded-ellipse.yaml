fissura: 1
analysis: crack-growth
title: Embedded elliptical crack
description: >-
  Semi-axes of 20 and 10 mm in a large body, in metres and MPa. KI is largest at the ends of the short axis.
verify: full
model: solid
mesh:
  box: { origin: [-0.2, -0.2, -0.2], size: [0.4, 0.4, 0.4], cells: [6, 6, 6], element: tet4 }
materials:
  - { young: 210000, poisson: 0.3 }
supports:
  - { on: { point: [-0.2, -0.2, -0.2] }, x: 0, y: 0, z: 0 }
  - { on: { point: [0.2, -0.2, -0.2] }, y: 0, z: 0 }
  - { on: { point: [-0.2, 0.2, -0.2] }, z: 0 }
loads:
  - { on: front, traction: [0, 0, 100] }
  - { on: back, traction: [0, 0, -100] }
cracks:
  - ellipse: { center: [0, 0, 0], normal: [0, 0, 1], axis: [1, 0, 0], radii: [0.02, 0.01] }
expect:
  - name: KI at the ends of the short axis
    value: max(steps[0].fronts[0].points[*].KI)
    expected: 14.636
    tolerance: 3%
    source: Closed form for an infinite body
    kind: closed-form
  - name: KI at the ends of the long axis
    value: min(steps[0].fronts[0].points[*].KI)
    expected: 10.349
    tolerance: 3%
    source: Closed form for an infinite body
    kind: closed-form
