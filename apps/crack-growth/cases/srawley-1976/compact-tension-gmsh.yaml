fissura: 1
analysis: crack-growth
title: Compact tension specimen, meshed by Gmsh
description: >-
  A notched specimen with a 5 mm fatigue crack, so that a / W = 0.5, in metres and meganewtons. It needs Gmsh on PATH.
model: plane-strain
thickness: 0.025
mesh: { file: compact-tension.geo, order: 2 }
materials:
  - { young: 210000, poisson: 0.3 }
supports:
  - { on: { point: [0.05, -0.03] }, x: 0, y: 0 }
  - { on: { point: [0.05, 0.03] }, x: 0 }
loads:
  - { on: upper pin, force: [0, 0.01] }
  - { on: lower pin, force: [0, -0.01] }
cracks:
  - polyline: [[0.02, 0], [0.025, 0]]
expect:
  - name: KI
    value: steps[0].fronts[0].points[0].KI
    expected: 17.28
    tolerance: 1%
    source: The formula of ASTM E399
    kind: printed
