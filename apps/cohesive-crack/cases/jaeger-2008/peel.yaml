fissura: 1
analysis: cohesive-crack
title: Peeling two materials apart
description: >-
  A demonstration after the first figure of Jäger, Steinmann and Kuhl (2008). The crack's normal is prescribed in the
  undeformed body, and turns with the softer arm.
standIn: All sizes and constants, which the paper does not give.
verify: full
model: solid
strain: finite
mesh:
  box: { size: [5, 1, 0.5], cells: [25, 6, 1], element: hex8 }
materials:
  - { young: 1000, poisson: 0.3 }
  - { on: { box: [[0, 0.5, 0], [5, 1, 0.5]] }, young: 200, poisson: 0.3, tensileStrength: 5, fractureEnergy: 1 }
supports:
  - { on: { box: [[0, 0, 0], [0, 0, 0.5]] }, x: 0, y: 0, z: 0 }
  - { on: { box: [[0, 1, 0], [0, 1, 0.5]] }, x: 0, y: 1, z: 0 }
cracks:
  - { line: [[0, 0.5, 0], [0, 0.5, 0.5]], normal: [0, 1, 0], planar: true }
loading: { to: [2], steps: 40 }
monitors:
  force: { reaction: { box: [[0, 1, 0], [0, 1, 0.5]] }, component: y }
