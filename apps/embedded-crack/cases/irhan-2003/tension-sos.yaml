fissura: 1
analysis: embedded-crack
title: Notched plate in tension, SOS, which locks
description: >-
  The tension test of İrhan (2003), with his load steps, in newtons and millimetres. The square plate and its notch are
  a stand-in, since the text gives no size. On this unstructured mesh the open crack still carries stress, so the last
  force is about twice that of the other two formulations.
standIn: The plate's size, its notch and its supports.
model: plane-stress
formulation: sos
mesh:
  polygon: { outline: [[0, 0], [1, 0], [1, 1], [0, 1]], size: 0.088 }
materials:
  - { young: 100, poisson: 0, tensileStrength: 1, fractureEnergy: 0.1 }
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: top, x: 0, y: 1 }
cracks:
  - polyline: [[0, 0.5], [0.2, 0.5]]
  - path: [[0.2, 0.5], [1, 0.5]]
loading: { to: [0.0037, 0.0162, 0.4162], steps: [1, 25, 80] }
monitors:
  force: { reaction: top, component: y }
expect:
  - name: The last force is 1.5 to 3.5 times the 0.01246 of a crack that does not lock
    value: steps[-1].monitors.force
    expected: 0.03115
    tolerance: 40%
    source: İrhan (2003) finds that SOS locks on an unstructured mesh, but prints no figure, so the range is wide
    kind: described
