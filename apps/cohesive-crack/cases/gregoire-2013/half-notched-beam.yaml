fissura: 1
analysis: cohesive-crack
title: Half-notched concrete beam
description: >-
  The 50 mm beam of Grégoire, Rojas-Solano and Pijaudier-Cabot (2013), in newtons and millimetres, with the published
  parameters and no fitting. The mouth opening is controlled, as in the tests. With these parameters the computed peak
  lies about 11% above the highest measured one.
model: plane-stress
thickness: 50
mesh:
  polygon:
    outline: [[-87.5, 0], [-62.5, 0], [62.5, 0], [87.5, 0], [87.5, 50], [0, 50], [-87.5, 50]]
    size: 5
    refine:
      - { box: [[-4, 22], [4, 50]], size: 1.9 }
    element: tri6
materials:
  - { young: 37000, poisson: 0.21, tensileStrength: 3.9, fractureEnergy: 0.1432 }
supports:
  - { on: { point: [-62.5, 0] }, x: 0, y: 0 }
  - { on: { point: [62.5, 0] }, y: 0 }
loads:
  - { on: { point: [0, 50] }, force: [0, -1000] }
cracks:
  - polyline: [[0, 0], [0, 25]]
loading: { control: opening, to: [0.04, 0.2], steps: 20 }
monitors:
  opening: { opening: [{ point: [-0.01, 0] }, { point: [0.01, 0] }], component: x }
  force: { reaction: bottom, component: y }
measured:
  - label: Lower envelope
    source: D. Grégoire, L. B. Rojas-Solano and G. Pijaudier-Cabot (2013), as transcribed in mark-hobbs/pypd
    x: opening
    y: force
    points: [[0.01, 680], [0.02, 891], [0.03, 789], [0.05, 637], [0.075, 454], [0.1, 381], [0.15, 257], [0.2, 169]]
  - label: Upper envelope
    source: D. Grégoire, L. B. Rojas-Solano and G. Pijaudier-Cabot (2013), as transcribed in mark-hobbs/pypd
    x: opening
    y: force
    points: [[0.01, 747], [0.02, 1104], [0.03, 1019], [0.05, 897], [0.075, 709], [0.1, 644], [0.15, 528], [0.2, 412]]
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 1234
    tolerance: 2%
    source: Independent calculation with a meshed cohesive midplane, by tools/peers/cohesive_midplane.py with 80 rows
    kind: independent
