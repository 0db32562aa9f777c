fissura: 1
analysis: crack-growth
title: Inclined penny crack
description: >-
  A round crack of radius 10 mm at 45 degrees to the load, in metres and MPa. It has all three modes.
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
  - disc: { center: [0, 0, 0], normal: [1, 0, 1], radius: 0.01 }
expect:
  - name: Least KI
    value: min(steps[0].fronts[0].points[*].KI)
    expected: 5.642
    tolerance: 3%
    source: Closed form for an infinite body
    kind: closed-form
  - name: Largest KI
    value: max(steps[0].fronts[0].points[*].KI)
    expected: 5.642
    tolerance: 3%
    source: Closed form for an infinite body
    kind: closed-form
  - name: Largest KII
    value: max(steps[0].fronts[0].points[*].KII)
    expected: 6.638
    tolerance: 3%
    source: Closed form for an infinite body
    kind: closed-form
  - name: Largest KIII
    value: max(steps[0].fronts[0].points[*].KIII)
    expected: 4.646
    tolerance: 3%
    source: Closed form for an infinite body
    kind: closed-form
