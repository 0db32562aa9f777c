fissura: 1
analysis: cohesive-crack
title: Solid concrete beam with an eccentric notch
description: >-
  The 80 mm beam of García-Álvarez, Gettu and Carol (2012) as a solid, in newtons and millimetres, with the published
  parameters and no fitting. The crack curves toward the load, across the cells.
standIn: A beam of another source, with Poisson's ratio assumed. The paper has no such example.
verify: full
model: solid
mesh:
  box: { size: [250, 80, 50], cells: [50, 16, 3], element: hex8, origin: [-125, 0, 0] }
materials:
  - { young: 33800, poisson: 0.2, tensileStrength: 3.5, fractureEnergy: 0.1252 }
supports:
  - { on: { box: [[-100, 0, 0], [-100, 0, 50]] }, x: 0, y: 0 }
  - { on: { box: [[100, 0, 0], [100, 0, 50]] }, y: 0 }
  - { on: { box: [[-100, 0, 0], [-100, 0, 0]] }, z: 0 }
  - { on: { box: [[0, 80, 0], [0, 80, 50]] }, y: -1 }
cracks:
  - polygon: [[-50, 0, 0], [-50, 20, 0], [-50, 20, 50], [-50, 0, 50]]
loading: { control: opening, to: [0.04, 0.1], steps: 12 }
monitors:
  opening: { opening: [{ point: [-50.1, 0, 25] }, { point: [-49.9, 0, 25] }], component: x }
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
