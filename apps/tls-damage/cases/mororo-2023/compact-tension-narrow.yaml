fissura: 1
analysis: tls-damage
title: Compact tension with a narrower band
description: >-
  The parallel example of the cohesive version in Mororó (2023), in newtons and millimetres. It is "compact-tension" with a
  length of 2.3 and nearly the same Yc lc. On subdomains: "mpirun -np 2 fissura run compact-tension-narrow.yaml --solver petsc".
standIn: The specimen, which has the shape of ASTM E399 and a width of 100 mm. Its cells are fine only along the crack.
model: plane-stress
mesh:
  polygon:
    outline: [[-25, -60], [100, -60], [100, 60], [-25, 60], [-25, 1], [38, 1], [40, 0], [38, -1], [-25, -1]]
    holes:
      - { name: upper, circle: { center: [0, 27.5], radius: 12.5 } }
      - { name: lower, circle: { center: [0, -27.5], radius: 12.5 } }
    size: 4
    refine:
      - { box: [[37.5, -2.6], [60, 2.6]], size: 0.3 }
materials:
  - { young: 7000, poisson: 0.3, tensileStrength: 79, criticalEnergy: 20.4 }
tls:
  length: 2.3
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
loading: { steps: 150 }
monitors:
  opening: { opening: [lower, upper], component: y }
expect:
  - name: Mean load within 3.5% of the compliance of a crack 0.55 of the width long
    value: mean(steps[*].loadFactor at steps[*].monitors.opening / steps[*].loadFactor = 6.6e-3 to 7.078e-3)
    expected: 483.7
    tolerance: 7%
    source: Griffith's criterion for η Yc lc = 43.17 N/mm
    kind: closed-form
verify: full
