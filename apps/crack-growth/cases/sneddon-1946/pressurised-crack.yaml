fissura: 1
analysis: crack-growth
title: Pressurised crack
description: >-
  A 20 mm crack in a wide plate, opened by a pressure on its faces alone, in metres and MPa.
model: plane-strain
mesh:
  polygon:
    outline: [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]]
    size: 0.1
    refine:
      - { circle: { center: [0, 0], radius: 0.016 }, size: 0.0015 }
    element: tri6
materials:
  - { young: 210000, poisson: 0.3 }
supports:
  - { on: { point: [-0.5, -0.5] }, x: 0, y: 0 }
  - { on: { point: [0.5, -0.5] }, y: 0 }
cracks:
  - { polyline: [[-0.01, 0], [0.01, 0]], pressure: 100 }
monitors:
  opening: { opening: [{ point: [0, -1e-7] }, { point: [0, 1e-7] }], component: y }
expect:
  - name: KI
    value: steps[0].fronts[0].points[0].KI
    expected: 17.725
    tolerance: 1%
    source: Closed form for an infinite plate
    kind: closed-form
  - name: Opening at the centre
    value: steps[0].monitors.opening
    expected: 1.73333e-5
    tolerance: 1%
    source: Closed form for an infinite plate
    kind: closed-form
