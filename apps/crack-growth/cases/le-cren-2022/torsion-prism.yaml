fissura: 1
analysis: crack-growth
title: Skew-notched prism in torsion
description: >-
  Brokenshire's test as Le Cren, Martin, Massin and Moës (2022) run it, in millimetres and newtons.
standIn: The prism's size, and four point supports in place of the steel collars.
verify: full
model: solid
mesh:
  box: { origin: [-200, 0, -50], size: [400, 100, 100], cells: [16, 4, 4], element: tet4 }
materials:
  - { young: 35000, poisson: 0.2 }
supports:
  - { on: { point: [-175, 50, -50] }, x: 0, y: 0, z: 0 }
  - { on: { point: [-175, 50, 50] }, y: 0 }
  - { on: { point: [175, 50, -50] }, y: 0, z: 0 }
  - { on: { point: [175, 50, 50] }, y: 1 }
cracks:
  - polygon: [[-50, 100, -50], [50, 100, 50], [50, 50, 50], [-50, 50, -50]]
refinement: { frontSize: 6.3 }
growth: { steps: 40, increment: 10 }
expect:
  - name: The last front is near the bottom face
    value: min(steps[-1].fronts[0].points[*].at[1])
    expected: 0
    tolerance: 12
    source: Le Cren and others (2022) reach full separation
    kind: described
