fissura: 1
analysis: embedded-crack
title: L-shaped slab with plasticity and anisotropic damage
description: >-
  The slab of Mosler and Bruhns (2004), in newtons and millimetres, with rotating cracks and four unloadings. Winkler's
  panel stands in for its size and concrete, which the text does not give. The missing quarter of the grid has next to
  no stiffness.
standIn: Winkler's panel for the size and the concrete, half the paper's thickness, and the damage share.
model: plane-stress
thickness: 100
formulation: rotating
mesh:
  rectangle: { size: [500, 500], cells: [16, 16], element: quad4 }
materials:
  - young: 25850
    poisson: 0.18
    tensileStrength: 2.7
    fractureEnergy: 0.065
    softening: hyperbolic
    damageShare: 0.4
    degradation: anisotropic
  - { on: { box: [[250, 0], [500, 250]] }, young: 0.001, poisson: 0 }
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: { box: [[500, 250], [500, 500]] }, y: 1 }
loading: { to: [0.15, 0.08, 0.18, 0.1, 0.21, 0.12, 0.24, 0.14, 0.27], steps: [15, 1, 10, 1, 11, 1, 12, 1, 13] }
monitors:
  displacement: { displacement: { point: [500, 500] }, component: y }
  force: { reaction: { box: [[500, 250], [500, 500]] }, component: y }
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 5700
    tolerance: 7%
    source: Independent implementation of the same model
    kind: independent
