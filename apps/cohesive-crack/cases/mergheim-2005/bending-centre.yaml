fissura: 1
analysis: cohesive-crack
title: Three-point bending, central crack
description: >-
  The second example of Mergheim, Kuhl and Steinmann (2005), in newtons and millimetres.
standIn: The span of 10 and depth of 3, which the text does not give.
model: plane-stress
mesh:
  polygon:
    outline: [[0, 0], [10, 0], [10, 3], [5, 3], [0, 3]]
    size: 0.14
    element: tri3
materials:
  - { young: 100, poisson: 0, tensileStrength: 0.5, fractureEnergy: 0.01 }
supports:
  - { on: { point: [0, 0] }, x: 0, y: 0 }
  - { on: { point: [10, 0] }, y: 0 }
  - { on: { point: [5, 3] }, y: -1 }
cracks:
  - start: [5, 0]
loading: { to: [0.25], steps: 80 }
monitors:
  opening: { opening: [{ point: [4.999, 0] }, { point: [5.001, 0] }], component: x }
  force: { reaction: { box: [[0, 0], [10, 0]] }, component: y }
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 0.405
    tolerance: 5%
    source: Independent calculation with a meshed cohesive midplane
    kind: independent
  - name: Load at a mouth opening of 0.05
    value: steps[*].monitors.force at steps[*].monitors.opening = 0.05
    expected: 0.243
    tolerance: 8%
    source: Independent calculation with a meshed cohesive midplane
    kind: independent
