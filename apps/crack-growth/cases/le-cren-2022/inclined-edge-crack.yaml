fissura: 1
analysis: crack-growth
title: Inclined edge crack in a thick plate
description: >-
  The first example of Le Cren, Martin, Massin and Moës (2022) on their mesh of bricks, in metres and MPa. The two
  faces are held in plane strain, and the crack grows by one increment.
standIn: The crack's mouth at z = 7, the supports, and the faces held in plane strain.
model: solid
mesh:
  box: { size: [1, 8, 18], cells: [4, 28, 60], element: hex8 }
materials:
  - { young: 205000, poisson: 0.3 }
supports:
  - { on: left, x: 0 }
  - { on: right, x: 0 }
  - { on: { point: [0, 8, 0] }, y: 0, z: 0 }
  - { on: { point: [0, 8, 18] }, y: 0 }
loads:
  - { on: front, traction: [0, 0, 1] }
  - { on: back, traction: [0, 0, -1] }
cracks:
  - polygon: [[0, 0, 7], [1, 0, 7], [1, 2, 9], [0, 2, 9]]
refinement: { frontSize: 0.3 }
growth: { steps: 1, increment: 0.4 }
expect:
  - name: KI
    value: mean(steps[0].fronts[0].points[*].KI)
    expected: 2.83
    tolerance: 4%
    source: Independent plane calculation, extrapolated in cell size
    kind: independent
  - name: KII
    value: mean(abs(steps[0].fronts[0].points[*].KII))
    expected: 1.42
    tolerance: 4%
    source: Independent plane calculation, extrapolated in cell size
    kind: independent
  - name: New front, y
    value: mean(steps[1].fronts[0].points[*].at[1])
    expected: 2.39879
    tolerance: 0.02
    source: Closed form from the paper's printed K
    kind: closed-form
  - name: New front, z
    value: mean(steps[1].fronts[0].points[*].at[2])
    expected: 9.03107
    tolerance: 0.02
    source: Closed form from the paper's printed K
    kind: closed-form
