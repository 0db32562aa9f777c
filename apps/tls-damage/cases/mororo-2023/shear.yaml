fissura: 1
analysis: tls-damage
title: Crack in shear
description: >-
  The core material of Mororó (2023) in a stand-in panel under uniform shear, in newtons and millimetres. The load
  factor is the shear stress. A round nucleus grows into one inclined crack, since damage acts in compression only
  once the zone is large.
model: plane-strain
mesh:
  polygon: { outline: [[0, 0], [12, 0], [12, 7], [0, 7]], size: 0.22 }
materials:
  - { young: 7000, poisson: 0.3, tensileStrength: 79, criticalEnergy: 46.8 }
tls:
  length: 1
  spread: 2
  advance: 0.5
  smoothing: 1.2
  compressionDamage: { value: 0.88, frontLength: [9.28, 12.28] }
  skeleton: { stiffness: 8e4 }
  seeds:
    - { point: [6, 3.5], halfWidth: 0.95 }
nucleation: false
supports:
  - { on: { point: [0, 0] }, x: 0, y: 0 }
  - { on: { point: [12, 0] }, y: 0 }
loads:
  - { on: { box: [[0, 7], [12, 7]] }, traction: [1, 0] }
  - { on: { box: [[0, 0], [12, 0]] }, traction: [-1, 0] }
  - { on: { box: [[12, 0], [12, 7]] }, traction: [0, 1] }
  - { on: { box: [[0, 0], [0, 7]] }, traction: [0, -1] }
loading: { until: { loadDrop: 0.95 } }
monitors:
  slide: { opening: [{ box: [[0, 0], [12, 0]] }, { box: [[0, 7], [12, 7]] }], component: x }
verify: full
