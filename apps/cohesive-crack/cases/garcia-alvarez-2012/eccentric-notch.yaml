fissura: 1
analysis: cohesive-crack
title: Concrete beam with an eccentric notch
description: >-
  The 80 mm beam of García-Álvarez, Gettu and Carol (2012), in newtons and millimetres, with the published parameters
  and no fitting. The crack curves toward the load.
standIn: Poisson's ratio of 0.2, which is assumed.
model: plane-stress
thickness: 50
mesh:
  polygon:
    outline: [[-125, 0], [-100, 0], [100, 0], [125, 0], [125, 80], [0, 80], [-125, 80]]
    size: 8
    refine:
      - { box: [[-55, 16], [-5, 80]], size: 3.3 }
    element: tri6
materials:
  - { young: 33800, poisson: 0.2, tensileStrength: 3.5, fractureEnergy: 0.1252 }
supports:
  - { on: { point: [-100, 0] }, x: 0, y: 0 }
  - { on: { point: [100, 0] }, y: 0 }
loads:
  - { on: { point: [0, 80] }, force: [0, -1000] }
cracks:
  - polyline: [[-50, 0], [-50, 20]]
loading: { control: opening, to: [0.04, 0.15], steps: 20 }
monitors:
  opening: { opening: [{ point: [-50.01, 0] }, { point: [-49.99, 0] }], component: x }
  force: { reaction: bottom, component: y }
measured:
  - label: Lower envelope
    source: V. O. García-Álvarez, R. Gettu and I. Carol (2012), as transcribed in mark-hobbs/pypd
    x: opening
    y: force
    points: [[0.02, 4866], [0.03, 4230], [0.05, 3025], [0.075, 1927], [0.1, 1342]]
  - label: Upper envelope
    source: V. O. García-Álvarez, R. Gettu and I. Carol (2012), as transcribed in mark-hobbs/pypd
    x: opening
    y: force
    points: [[0.02, 5377], [0.03, 4731], [0.05, 3692], [0.075, 2719], [0.1, 2226]]
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 5150
    tolerance: 260
    source: The middle and half width of the envelope measured by García-Álvarez and others (2012)
    kind: measured
