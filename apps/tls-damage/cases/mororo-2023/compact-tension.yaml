fissura: 1
analysis: tls-damage
title: Compact tension
description: >-
  The material of Mororó (2023) in a stand-in specimen of ASTM shape, in newtons and millimetres, with a cohesive
  crack on the skeleton. The load factor is the load.
standIn: The specimen, which has the shape of ASTM E399 and a width of 100 mm.
model: plane-stress
mesh:
  polygon:
    outline: [[-25, -60], [100, -60], [100, 60], [-25, 60], [-25, 1], [38, 1], [40, 0], [38, -1], [-25, -1]]
    holes:
      - { name: upper, circle: { center: [0, 27.5], radius: 12.5 } }
      - { name: lower, circle: { center: [0, -27.5], radius: 12.5 } }
    size: 4
    refine:
      - { box: [[37, -3.3], [63, 3.3]], size: 0.27 }
materials:
  - { young: 7000, poisson: 0.3, tensileStrength: 79, criticalEnergy: 15.6 }
tls:
  length: 3
  spread: 2
  advance: 0.5
  smoothing: 1.2
  compressionDamage: 1
  skeleton: { stiffness: 8e4 }
cracks:
  - start: [40, 0]
supports:
  - { on: { point: [100, -60] }, x: 0, y: 0 }
  - { on: { point: [100, 60] }, x: 0 }
loads:
  - { on: upper, force: [0, 1] }
  - { on: lower, force: [0, -1] }
loading: { steps: 200 }
monitors:
  opening: { opening: [lower, upper], component: y }
measured:
  - label: Griffith, 43.06 N/mm
    source: Closed form, from K of ASTM E399 and the compliance of Saxena and Hudak (1978)
    x: opening
    y: loadFactor
    points: [[2.726, 658.3], [3.003, 568.4], [3.304, 483.1], [3.635, 402.1], [4.014, 325.7], [4.468, 254.7]]
expect:
  - name: Dissipation for each unit of crack area
    value: results.dissipatedPerArea
    expected: 42
    tolerance: 5
    source: Between the 40 N/mm of the cohesive analysis in Mororó (2023) and the closed form, 43.06
    kind: closed-form
  - name: Mean load within 3.5% of the compliance of a crack 0.55 of the width long
    value: mean(steps[*].loadFactor at steps[*].monitors.opening / steps[*].loadFactor = 6.6e-3 to 7.078e-3)
    expected: 483.1
    tolerance: 7%
    source: Griffith's criterion for 43.06 N/mm
    kind: closed-form
verify: full
