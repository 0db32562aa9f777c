fissura: 1
analysis: crack-growth
title: Semi-elliptical surface crack
description: >-
  A crack 10 mm deep and 40 mm long in a plate 20 mm thick, in metres and MPa.
verify: full
model: solid
mesh:
  box: { origin: [-0.1, 0, -0.1], size: [0.2, 0.02, 0.2], cells: [10, 1, 10], element: tet10 }
materials:
  - { young: 210000, poisson: 0.3 }
supports:
  - { on: { point: [-0.1, 0, -0.1] }, x: 0, y: 0, z: 0 }
  - { on: { point: [0.1, 0, -0.1] }, y: 0, z: 0 }
  - { on: { point: [-0.1, 0.02, -0.1] }, z: 0 }
loads:
  - { on: front, traction: [0, 0, 100] }
  - { on: back, traction: [0, 0, -100] }
cracks:
  - ellipse: { center: [0, 0, 0], normal: [0, 0, 1], axis: [1, 0, 0], radii: [0.02, 0.01] }
refinement: { frontSize: 0.0015 }
expect:
  - name: KI at the deepest point
    value: max(steps[0].fronts[0].points[*].KI)
    expected: 18.45
    tolerance: 5%
    source: The fit of Newman and Raju (1984)
    kind: printed
  - name: KI at the surface
    value: steps[0].fronts[0].points[0].KI
    expected: 15.49
    tolerance: 5%
    source: The fit of Newman and Raju (1984)
    kind: printed
