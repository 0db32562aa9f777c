fissura: 1
analysis: cohesive-crack
title: Three-point bending on quadratic triangles
description: >-
  The beam of İrhan (2003), with his prescribed path, area test and load steps, in newtons and millimetres.
standIn: The span of 10 and depth of 3, which the text does not give.
model: plane-stress
mesh:
  polygon:
    outline: [[0, 0], [10, 0], [10, 3], [5, 3], [0, 3]]
    size: 0.27
    element: tri6
materials:
  - { young: 100, poisson: 0, tensileStrength: 1, fractureEnergy: 0.1 }
supports:
  - { on: { point: [0, 0] }, x: 0, y: 0 }
  - { on: { point: [10, 0] }, y: 0 }
  - { on: { point: [5, 3] }, y: -1 }
cracks:
  - path: [[5, 0], [5, 2.95]]
tracking: { leastShare: 1e-4 }
loading: { to: [0.105, 1.505], steps: [1, 280] }
monitors:
  opening: { opening: [{ point: [4.999, 0] }, { point: [5.001, 0] }], component: x }
  force: { reaction: { box: [[0, 0], [10, 0]] }, component: y }
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 0.944
    tolerance: 3%
    source: Independent calculation with a meshed cohesive midplane
    kind: independent
