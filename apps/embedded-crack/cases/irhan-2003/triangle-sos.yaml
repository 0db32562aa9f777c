fissura: 1
analysis: embedded-crack
title: One triangle that locks, SOS
description: >-
  The locking that İrhan (2003) finds in SOS, in one cell. A notch at 30 degrees cuts off the top corner, which is then
  lifted. KOS and SKON need no force for that, but SOS keeps a stress along the notch.
standIn: The cell is not an example of the thesis; only the material is.
model: plane-stress
formulation: sos
mesh: { file: triangle.inp }
materials:
  - { young: 100, poisson: 0, tensileStrength: 1, fractureEnergy: 0.1 }
supports:
  - { on: { box: [[0, 0], [1, 0]] }, x: 0, y: 0 }
  - { on: { point: [0, 1] }, x: 0, y: 1 }
cracks:
  - polyline: [[0, 0.8], [0.8660254, 0.3]]
loading: { to: [0.01], steps: 2 }
monitors:
  force: { reaction: { point: [0, 1] }, component: y }
expect:
  - name: The force that locking keeps
    value: steps[-1].monitors.force
    expected: 0.03125
    tolerance: 0.01%
    source: Closed form, A E ε sin⁴ 30°
    kind: closed-form
