fissura: 1
analysis: crack-growth
title: Griffith's crack in the beam of the Thick Level Set
description: >-
  The X-FEM reference that Bernard, Moës and Chevaugeon (2012) hold their damaged beam against, in newtons and metres.
  The load is 1 N, so a crack of 1 N/m runs at 1 / √G newtons. It grows from 0.3 to 0.5 of the depth.
standIn: The beam's dimensions, which the paper's text does not give.
model: plane-strain
thickness: 0.1
mesh:
  polygon:
    outline: [[0, 0], [0.275, 0], [0.325, 0], [0.6, 0], [0.6, 0.15], [0.31, 0.15], [0.29, 0.15], [0, 0.15]]
    size: 0.025
    refine:
      - { box: [[0.275, 0], [0.325, 0.125]], size: 0.005 }
    element: tri6
materials:
  - { young: 36.5e9, poisson: 0.1 }
supports:
  - { on: { point: [0, 0] }, x: 0, y: 0 }
  - { on: { point: [0.6, 0] }, y: 0 }
loads:
  - { on: { box: [[0.29, 0.15], [0.31, 0.15]] }, force: [0, -1] }
cracks:
  - polyline: [[0.3, 0], [0.3, 0.045]]
growth: { steps: 2, increment: 0.015 }
monitors:
  mouth: { opening: [{ point: [0.275, 0] }, { point: [0.325, 0] }], component: x }
expect:
  - name: G at 0.3 of the depth, for which the load is 1222.1 N
    value: steps[0].fronts[0].points[0].G
    expected: 6.6955e-7
    tolerance: 2%
    source: The formula of ASTM E399
    kind: printed
  - name: G at 0.5 of the depth, for which the load is 698.3 N
    value: steps[2].fronts[0].points[0].G
    expected: 2.05077e-6
    tolerance: 2%
    source: The formula of ASTM E399
    kind: printed
