fissura: 1
analysis: cohesive-crack
title: L-shaped concrete panel, for comparing methods
description: >-
  Series A of Winkler (2001), in newtons and millimetres, with the published parameters and no fitting. The mesh
  is fine over a zone wide enough for damage. Run it with "fissura compare".
model: plane-stress
thickness: 100
mesh:
  polygon:
    outline: [[0, 0], [250, 0], [250, 250], [470, 250], [500, 250], [500, 500], [0, 500]]
    size: 20
    refine:
      - { box: [[0, 190], [310, 350]], size: 7 }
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
    file: series-a.csv
