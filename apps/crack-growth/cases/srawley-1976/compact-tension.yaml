fissura: 1
analysis: crack-growth
title: Compact tension specimen
description: >-
  The standard specimen with W = 50 mm and a / W = 0.5, in metres and meganewtons. Each pin presses on its hole with a cosine distribution.
model: plane-strain
thickness: 0.025
mesh:
  polygon:
    outline: [[-0.0125, -0.03], [0.05, -0.03], [0.05, 0.03], [-0.0125, 0.03]]
    holes:
      - { name: upper pin, circle: { center: [0, 0.01375], radius: 0.00625 } }
      - { name: lower pin, circle: { center: [0, -0.01375], radius: 0.00625 } }
    size: 0.002
    element: tri6
materials:
  - { young: 210000, poisson: 0.3 }
supports:
  - { on: { point: [0.05, -0.03] }, x: 0, y: 0 }
  - { on: { point: [0.05, 0.03] }, x: 0 }
loads:
  # A pin force P makes the pressure 2 P sin(angle) / (pi radius thickness).
  - { on: upper pin, pressure: "2 * 0.01 / (pi * 0.00625^2 * 0.025) * max(0, y - 0.01375)" }
  - { on: lower pin, pressure: "2 * 0.01 / (pi * 0.00625^2 * 0.025) * max(0, -y - 0.01375)" }
cracks:
  - polyline: [[-0.0125, 0], [0.025, 0]]
expect:
  - name: KI
    value: steps[0].fronts[0].points[0].KI
    expected: 17.28
    tolerance: 1%
    source: The formula of ASTM E399
    kind: printed
