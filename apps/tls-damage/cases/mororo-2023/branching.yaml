fissura: 1
analysis: tls-damage
title: Compact tension with branching
description: >-
  The materials of Mororó (2023) in a stand-in specimen, in newtons and millimetres. A block ten times as stiff and
  tough lies 8 mm ahead of the notch. The crack forks to either side of it, and its skeleton has a junction.
standIn: The specimen and the place of the stiff block.
model: plane-stress
mesh:
  polygon:
    outline: [[-25, -60], [100, -60], [100, 60], [-25, 60], [-25, 1], [38, 1], [40, 0], [38, -1], [-25, -1]]
    holes:
      - { name: upper, circle: { center: [0, 27.5], radius: 12.5 } }
      - { name: lower, circle: { center: [0, -27.5], radius: 12.5 } }
    size: 4
    refine:
      - { box: [[38, -1.5], [46, 1.5]], size: 0.25 }
      - { box: [[41, -7], [49, 7]], size: 0.25 }
materials:
  - { young: 7000, poisson: 0.3, tensileStrength: 79, criticalEnergy: 46.8 }
  - { on: { box: [[48, -15], [70, 15]] }, young: 70000, poisson: 0.3, criticalEnergy: 468 }
tls:
  length: 1
  spread: 4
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
loading: { steps: 80 }
monitors:
  opening: { opening: [lower, upper], component: y }
expect:
  - name: Junctions
    value: results.junctions
    expected: 1
    tolerance: 0
    source: Mororó (2023), whose crack forks before the stiff block
    kind: described
verify: full
