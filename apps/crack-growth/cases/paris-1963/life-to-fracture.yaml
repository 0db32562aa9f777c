fissura: 1
analysis: crack-growth
title: Fatigue life up to the toughness
description: >-
  The centre-cracked plate, in metres and MPa, cycled until K reaches the toughness.
model: plane-stress
mesh:
  rectangle: { origin: [-0.05, -0.15], size: [0.1, 0.3], cells: [60, 180], element: quad4 }
materials:
  - { young: 70000, poisson: 0.33 }
supports:
  - { on: { point: [-0.05, -0.15] }, x: 0, y: 0 }
  - { on: { point: [0.05, -0.15] }, y: 0 }
loads:
  - { on: top, traction: [0, 80] }
  - { on: bottom, traction: [0, -80] }
cracks:
  - polyline: [[-0.01, 0], [0.01, 0]]
growth: { steps: 50, increment: 0.002 }
fatigue: { C: 1e-10, m: 3, ratio: 0.1, threshold: 3, toughness: 30 }
expect:
  - name: Life
    value: results.life
    expected: 30827.4
    tolerance: 2%
    source: The Paris law integrated over Feddersen's secant formula
    kind: closed-form
  - name: Critical half length
    value: steps[-1].fronts[1].points[0].at[0]
    expected: 0.028255
    tolerance: 1%
    source: Feddersen's secant formula, solved for K = 30
    kind: closed-form
  - name: Load factor that breaks the initial crack
    value: results.criticalLoadFactor
    expected: 2.0633
    tolerance: 1%
    source: Feddersen's secant formula
    kind: closed-form
