fissura: 1
analysis: cohesive-crack
title: Three-point bending, off-centre crack
description: >-
  The third example of Mergheim, Kuhl and Steinmann (2005): the crack starts 0.7 from the centre and curves toward the
  load.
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
  - start: [4.3, 0]
loading: { to: [0.25], steps: 80 }
monitors:
  opening: { opening: [{ point: [4.299, 0] }, { point: [4.301, 0] }], component: x }
  force: { reaction: { box: [[0, 0], [10, 0]] }, component: y }
expect:
  - name: The crack ends under the load, within two cells
    value: cracks[0].polyline[-1][0]
    expected: 5
    tolerance: 0.28
    source: Mergheim, Kuhl and Steinmann (2005), who describe the path in words
    kind: described
