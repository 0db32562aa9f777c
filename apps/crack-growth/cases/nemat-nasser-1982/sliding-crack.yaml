fissura: 1
analysis: crack-growth
title: Inclined crack under compression, with friction
description: >-
  A closed 20 mm crack at 45 degrees slides against friction, in metres and MPa. Wing cracks leave its tips at 70.5
  degrees and turn toward the load.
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
  - { on: top, traction: [0, -100] }
  - { on: bottom, traction: [0, 100] }
cracks:
  - { polyline: [[-0.00707107, -0.00707107], [0.00707107, 0.00707107]], friction: 0.3 }
growth: { steps: 4, increment: 0.0015 }
expect:
  - name: KII
    value: steps[0].fronts[0].points[0].KII
    expected: -6.2036
    tolerance: 3%
    source: Closed form for an infinite plate, the shear less the friction times the root of pi a
    kind: closed-form
