fissura: 1
analysis: tls-damage
title: Unnotched beam in three-point bending
description: >-
  The material of Bernard, Moës and Chevaugeon (2012) in a stand-in beam, in newtons and metres. The load factor is the
  load. Damage begins at mid-span, snaps back, and becomes a crack that follows Griffith's solution for 1 N/m.
standIn: The beam's dimensions, which the paper's text does not give.
model: plane-strain
thickness: 0.1
mesh:
  polygon:
    outline: [[0, 0], [0.6, 0], [0.6, 0.15], [0.31, 0.15], [0.29, 0.15], [0, 0.15]]
    size: 0.025
    refine:
      - { box: [[0.275, 0], [0.325, 0.125]], size: 0.0033 }
    element: tri6
materials:
  - { young: 36.5e9, poisson: 0.1 }
tls: { length: 0.02, criticalEnergy: 50 }
cracks:
  - start: [0.3, 0]
supports:
  - { on: { point: [0, 0] }, x: 0, y: 0 }
  - { on: { point: [0.6, 0] }, y: 0 }
loads:
  - { on: { box: [[0.29, 0.15], [0.31, 0.15]] }, force: [0, -1] }
loading: { until: { loadDrop: 0.875 } }
monitors:
  mouth: { opening: [{ point: [0.275, 0] }, { point: [0.325, 0] }], component: x }
measured:
  - label: Griffith
    source: Closed form, from K of ASTM E399 and the mouth opening of Tada, Paris and Irwin (2000)
    x: mouth
    y: loadFactor
    points:
      [
        [3.036e-6, 1582.4],
        [3.555e-6, 1388.4],
        [4.096e-6, 1222.1],
        [4.674e-6, 1073.5],
        [5.301e-6, 938.1],
        [5.990e-6, 813.5],
        [6.756e-6, 698.3],
        [7.618e-6, 591.6],
        [8.605e-6, 492.9],
        [9.758e-6, 401.7],
        [11.141e-6, 317.8],
      ]
  - label: Griffith, with the fully damaged strip
    source: The same for 1.165 N/m, which adds Yc times one cell size
    x: mouth
    y: loadFactor
    points:
      [
        [3.277e-6, 1708.0],
        [3.837e-6, 1498.6],
        [4.421e-6, 1319.1],
        [5.044e-6, 1158.7],
        [5.721e-6, 1012.5],
        [6.465e-6, 878.0],
        [7.292e-6, 753.7],
        [8.223e-6, 638.6],
        [9.288e-6, 532.0],
        [10.532e-6, 433.6],
        [12.025e-6, 343.0],
      ]
expect:
  - name: Load at the opening of a crack 0.3 of the depth long
    value: steps[*].loadFactor at steps[*].monitors.mouth = 4.421e-6
    expected: 1319.1
    tolerance: 12%
    source: Griffith's criterion for Gc + Yc h, with K of ASTM E399
    kind: closed-form
  - name: Load at the opening of a crack 0.4 of the depth long
    value: steps[*].loadFactor at steps[*].monitors.mouth = 5.721e-6
    expected: 1012.5
    tolerance: 12%
    source: Griffith's criterion for Gc + Yc h, with K of ASTM E399
    kind: closed-form
  - name: Load at the opening of a crack 0.5 of the depth long
    value: steps[*].loadFactor at steps[*].monitors.mouth = 7.292e-6
    expected: 753.7
    tolerance: 12%
    source: Griffith's criterion for Gc + Yc h, with K of ASTM E399
    kind: closed-form
verify: full
