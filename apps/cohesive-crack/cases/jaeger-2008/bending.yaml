fissura: 1
analysis: cohesive-crack
title: Three-point bending of a solid beam
description: >-
  The beam of Jäger, Steinmann and Kuhl (2008) on hexahedra, in newtons and millimetres, at small strain and with the
  default tracking.
standIn: The span of 10, depth of 3 and thickness of 1, which the text does not give.
model: solid
mesh:
  box: { size: [10, 3, 1], cells: [28, 12, 1], element: hex8 }
materials:
  - { young: 100, poisson: 0, tensileStrength: 1, fractureEnergy: 0.1 }
supports:
  - { on: { box: [[0, 0, 0], [0, 0, 1]] }, x: 0, y: 0, z: 0 }
  - { on: { box: [[10, 0, 0], [10, 0, 1]] }, y: 0, z: 0 }
  - { on: { box: [[5, 3, 0], [5, 3, 1]] }, y: -1 }
cracks:
  - line: [[5, 0, 0], [5, 0, 1]]
monitors:
  opening: { opening: [{ point: [4.99, 0, 0.5] }, { point: [5.01, 0, 0.5] }], component: x }
  force: { reaction: bottom, component: y }
loading: { to: [0.1, 0.27], steps: [2, 17] }
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 0.955
    tolerance: 2%
    source: Independent plane calculation with a meshed cohesive midplane
    kind: independent
  - name: Load at a mouth opening of 0.1
    value: steps[*].monitors.force at steps[*].monitors.opening = 0.1
    expected: 0.853
    tolerance: 3%
    source: Independent plane calculation with a meshed cohesive midplane
    kind: independent
  - name: Load at a mouth opening of 0.2
    value: steps[*].monitors.force at steps[*].monitors.opening = 0.2
    expected: 0.59
    tolerance: 3%
    source: Independent plane calculation with a meshed cohesive midplane
    kind: independent
  - name: Leftmost point of the crack
    value: results.crackLeft
    expected: 5
    tolerance: 0.357
    source: Symmetry, within one cell
    kind: closed-form
  - name: Rightmost point of the crack
    value: results.crackRight
    expected: 5
    tolerance: 0.357
    source: Symmetry, within one cell
    kind: closed-form
