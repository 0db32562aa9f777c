fissura: 1
analysis: embedded-crack
title: Arm peeled from a rigid base
description: >-
  One arm of the debonding strip of Mosler (2007), with a given normal and bilinear softening whose kink is at 0.2475
  mm. The text has no other sizes or constants, so all of these are stand-ins. Units are N and mm.
formulation: return-mapping
model: plane-stress
thickness: 0.5
mesh:
  polygon: { outline: [[0, 0], [1, 0], [1, 10], [0.1, 10], [0.1, 8], [0, 8]], size: 0.25, element: tri3 }
materials:
  - young: 200
    poisson: 0.3
    elasticity: ciarlet
    softening: [[0, 2], [0.2475, 0.4], [0.6, 0]]
cracks:
  - plane: { point: [0.05, 0], normal: [1, 0] }
supports:
  - { on: bottom, y: 0 }
  - { on: { box: [[0, 0], [0, 8]] }, x: 0 }
  - { on: { point: [1, 10] }, x: 1 }
monitors:
  force: { reaction: { point: [1, 10] }, component: x }
  mouth: { displacement: { point: [1, 10] }, component: x }
loading: { to: [0.8], steps: 40 }
