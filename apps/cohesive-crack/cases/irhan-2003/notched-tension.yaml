fissura: 1
analysis: cohesive-crack
title: Notched plate in tension
description: >-
  The tension test of İrhan (2003), with his load steps, in newtons and millimetres.
standIn: The square plate, its notch and its supports, which the text does not give.
model: plane-stress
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
tracking: { leastShare: 1e-4 }
loading: { to: [0.0037, 0.0162, 0.4162], steps: [1, 25, 80] }
monitors:
  force: { reaction: top, component: y }
expect:
  - name: Work
    value: steps[-1].energy.external
    expected: 0.0788
    tolerance: 3%
    source: Closed form
    kind: closed-form
