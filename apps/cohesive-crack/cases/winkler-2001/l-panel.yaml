fissura: 1
analysis: cohesive-crack
title: L-shaped concrete panel
description: >-
  Series A of Winkler (2001), in newtons and millimetres, with the published parameters and no fitting. The crack
  starts in the inner corner.
model: plane-stress
thickness: 100
mesh:
  polygon:
    outline: [[0, 0], [250, 0], [250, 250], [470, 250], [500, 250], [500, 500], [0, 500]]
    size: 15
    refine:
      - { box: [[0, 235], [265, 330]], size: 3.04 }
materials:
  - { young: 25850, poisson: 0.18, tensileStrength: 2.65, fractureEnergy: 0.089 }
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: { point: [470, 250] }, y: 1 }
cracks:
  - start: [250, 250]
loading: { until: { loadDrop: 0.9 } }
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
verify: full
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 7220
    tolerance: 10%
    source: Measured by Winkler (2001)
    kind: measured
