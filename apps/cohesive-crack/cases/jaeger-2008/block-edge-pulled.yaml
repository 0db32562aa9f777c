fissura: 1
analysis: cohesive-crack
title: Block pulled at one edge
description: >-
  Load case B of Jäger, Steinmann and Kuhl (2008), in newtons and millimetres, on 4410 cells. The crack starts on the
  loaded side with a prescribed normal, and then curves. The paper prints no result to compare.
standIn: The height of the crack, which the text does not give.
verify: full
model: solid
strain: finite
mesh:
  box: { size: [1, 2, 1], cells: [7, 15, 7], element: tet4 }
materials:
  - { young: 1000, poisson: 0.3, tensileStrength: 200, fractureEnergy: 100 }
supports:
  - { on: bottom, x: 0, y: 0, z: 0 }
  - { on: { box: [[0, 2, 0], [0, 2, 1]] }, x: 0, y: 1, z: 0 }
cracks:
  - { line: [[0, 1, 0], [0, 1, 1]], normal: [0, 1, 0] }
tracking: { method: linear-fit, trigger: average, averagingRadius: 0.154 }
loading: { to: [1], steps: 25 }
monitors:
  force: { reaction: top, component: y }
