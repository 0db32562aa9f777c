fissura: 1
analysis: crack-growth
title: Edge-cracked plate under end shear
description: >-
  A clamped plate is sheared along its top edge. The crack turns at once, then runs on almost straight.
model: plane-strain
mesh:
  rectangle: { size: [7, 16], cells: [99, 225], element: tri3 }
materials:
  - { young: 3e7, poisson: 0.25 }
supports:
  - { on: bottom, x: 0, y: 0 }
loads:
  - { on: top, traction: [1, 0] }
cracks:
  - polyline: [[0, 8], [3.5, 8]]
growth: { steps: 25, increment: 0.1 }
expect:
  - name: KI
    value: steps[0].fronts[0].points[0].KI
    expected: 34.04
    tolerance: 0.3%
    source: "Independent calculation: meshed crack and virtual crack closure, extrapolated in cell size"
    kind: independent
  - name: KII
    value: steps[0].fronts[0].points[0].KII
    expected: 4.537
    tolerance: 0.5%
    source: "Independent calculation: meshed crack and virtual crack closure, extrapolated in cell size"
    kind: independent
  - name: Final tip, x
    value: steps[25].fronts[0].points[0].at[0]
    expected: 5.936
    tolerance: 0.035
    source: GetFEM 5.4 on the same mesh
    kind: independent
  - name: Final tip, y
    value: steps[25].fronts[0].points[0].at[1]
    expected: 7.449
    tolerance: 0.035
    source: GetFEM 5.4 on the same mesh
    kind: independent
