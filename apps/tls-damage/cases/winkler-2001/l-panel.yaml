fissura: 1
analysis: tls-damage
title: L-shaped concrete panel
description: >-
  Series A of Winkler (2001), in newtons and millimetres, with the published strength and fracture energy. The length
  and the resistance of the band are derived from them. The cut-off of that resistance was chosen with this curve in
  view, so the comparison is not a blind one. A wide, partly damaged zone goes ahead of the crack.
model: plane-stress
thickness: 100
mesh:
  polygon:
    outline: [[0, 0], [250, 0], [250, 250], [470, 250], [500, 250], [500, 500], [0, 500]]
    size: 20
    refine:
      - { box: [[0, 190], [310, 360]], size: 7 }
materials:
  - { young: 25850, poisson: 0.18, tensileStrength: 2.65, fractureEnergy: 0.089 }
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: { point: [470, 250] }, y: 1 }
cracks:
  - start: [250, 250]
loading: { until: { loadDrop: 0.8 } }
monitors:
  displacement: { displacement: { point: [470, 250] }, component: y }
  force: { reaction: { point: [470, 250] }, component: y }
measured:
  - label: Series A
    source: B. Winkler (2001), as transcribed in PSAAPGroupLinder/lShapedPanelBenchmark
    x: displacement
    y: force
    points:
      [
        [0, 0],
        [0.05, 2010],
        [0.096, 4020],
        [0.148, 6000],
        [0.184, 6990],
        [0.208, 7220],
        [0.238, 6710],
        [0.3, 5270],
        [0.4, 3530],
        [0.499, 2480],
        [0.698, 1550],
        [1, 1040],
      ]
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 7220
    tolerance: 10%
    source: Measured by Winkler (2001)
    kind: measured
verify: full
