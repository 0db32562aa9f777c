fissura: 1
analysis: crack-growth
title: Beam with a slanted notch
description: >-
  The three-point bending test of Le Cren, Martin, Massin and Moës (2022), in millimetres and newtons. The crack twists
  into the plane of the load.
standIn: Cells sixteen times, and increments eight times, as large as the paper's.
verify: full
model: solid
mesh:
  box: { origin: [-130, 0, -5], size: [260, 60, 10], cells: [26, 6, 1], element: tet4 }
materials:
  - { young: 2800, poisson: 0.38 }
supports:
  - { on: { box: [[-120, 0, -5], [-120, 0, 5]] }, y: 0 }
  - { on: { box: [[120, 0, -5], [120, 0, 5]] }, y: 0 }
  - { on: { point: [-120, 0, -5] }, z: 0 }
  - { on: { point: [120, 0, -5] }, z: 0 }
  - { on: { point: [0, 60, -5] }, x: 0 }
loads:
  - { on: { box: [[0, 60, -5], [0, 60, 5]] }, force: [0, -2400, 0] }
cracks:
  - polygon: [[-5, 0, -5], [5, 0, 5], [5, 20, 5], [-5, 20, -5]]
refinement: { frontSize: 1.25 }
growth: { steps: 12, increment: 2.5 }
expect:
  - name: The last front lies in the plane of the load, within a cell
    value: max(abs(steps[-1].fronts[0].points[*].at[0]))
    expected: 0
    tolerance: 1.25
    source: Observed by Lazarus and others (2008), as Le Cren and others describe it; the notch starts 5 mm off that plane
    kind: described
