fissura: 1
analysis: crack-growth
title: PMMA beam with three holes
description: >-
  The beam of Ingraffea and Grigoriu (1990), in inches and pounds. The crack passes the lowest hole and is drawn into the middle one.
model: plane-stress
thickness: 0.5
mesh:
  polygon:
    outline: [[-10, 0], [-9, 0], [9, 0], [10, 0], [10, 8], [0, 8], [-10, 8]]
    holes:
      - circle: { center: [-4, 2.75], radius: 0.25 }
      - circle: { center: [-4, 4.75], radius: 0.25 }
      - circle: { center: [-4, 6.75], radius: 0.25 }
    size: 0.4
    refine:
      - { box: [[-6.5, 0], [-3, 5.5]], size: 0.05 }
    element: tri6
materials:
  - { young: 475000, poisson: 0.35 }
supports:
  - { on: { point: [-9, 0] }, x: 0, y: 0 }
  - { on: { point: [9, 0] }, y: 0 }
loads:
  - { on: { point: [0, 8] }, force: [0, -1000] }
cracks:
  - polyline: [[-6, 0], [-6, 1]]
growth: { steps: 80, increment: 0.1 }
output: { every: 5 }
expect:
  - name: The crack ends on the middle hole, x
    value: cracks[0].polyline[-1][0]
    expected: -4
    tolerance: 0.25
    source: Observed by Ingraffea and Grigoriu (1990); the tolerance is the hole's radius
    kind: described
  - name: The crack ends on the middle hole, y
    value: cracks[0].polyline[-1][1]
    expected: 4.75
    tolerance: 0.25
    source: Observed by Ingraffea and Grigoriu (1990); the tolerance is the hole's radius
    kind: described
