fissura: 1
analysis: cohesive-crack
title: Three-point bending with the paper's criterion
description: >-
  The beam of Jäger, Steinmann and Kuhl (2008) on 8400 cells, in newtons and millimetres, with their method II. The
  averaged stress lags, so a coarse mesh peaks high, as they found.
standIn: The span of 10, depth of 3 and thickness of 1, which the text does not give.
verify: full
model: solid
strain: finite
mesh:
  box: { size: [10, 3, 1], cells: [28, 10, 5], element: tet4 }
materials:
  - { young: 100, poisson: 0, tensileStrength: 1, fractureEnergy: 0.1, shearStiffness: 0 }
supports:
  - { on: { box: [[0, 0, 0], [0, 0, 1]] }, x: 0, y: 0, z: 0 }
  - { on: { box: [[10, 0, 0], [10, 0, 1]] }, y: 0, z: 0 }
  - { on: { box: [[5, 3, 0], [5, 3, 1]] }, y: -1 }
cracks:
  - line: [[5, 0, 0], [5, 0, 1]]
monitors:
  opening: { opening: [{ point: [4.99, 0, 0.5] }, { point: [5.01, 0, 0.5] }], component: x }
  force: { reaction: bottom, component: y }
tracking: { method: linear-fit, trigger: average }
loading: { to: [0.1, 0.25], steps: [2, 15] }
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 1.025
    tolerance: 0.125
    source: A band for coarse linear tetrahedra round 0.955, from an independent calculation with a meshed cohesive midplane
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
