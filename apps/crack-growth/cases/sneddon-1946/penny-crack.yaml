fissura: 1
analysis: crack-growth
title: Penny crack
description: >-
  A round crack in a large cube under unit tension. KI is the same all along the front.
model: solid
mesh:
  box: { origin: [-1, -1, -1], size: [2, 2, 2], cells: [10, 10, 10], element: tet4 }
materials:
  - { young: 1000, poisson: 0.3 }
supports:
  - { on: { point: [-1, -1, -1] }, x: 0, y: 0, z: 0 }
  - { on: { point: [1, -1, -1] }, y: 0, z: 0 }
  - { on: { point: [-1, 1, -1] }, z: 0 }
loads:
  - { on: front, traction: [0, 0, 1] }
  - { on: back, traction: [0, 0, -1] }
cracks:
  - disc: { center: [0, 0, 0], normal: [0, 0, 1], radius: 0.1 }
refinement: { frontSize: 0.016 }
verify: full
expect:
  - name: Least KI
    value: min(steps[0].fronts[0].points[*].KI)
    expected: 0.35682
    tolerance: 2%
    source: Closed form for an infinite body
    kind: closed-form
  - name: Largest KI
    value: max(steps[0].fronts[0].points[*].KI)
    expected: 0.35682
    tolerance: 2%
    source: Closed form for an infinite body
    kind: closed-form
