fissura: 1
analysis: embedded-crack
title: L-shaped slab with isotropic damage alone
description: >-
  The slab of Mosler (2005, Computers & Structures), in newtons and millimetres, with rotating cracks and two
  unloadings. Winkler's panel stands in for its size and concrete, which the text does not give. The missing quarter of
  the grid has next to no stiffness.
standIn: Winkler's panel for the size and the concrete.
verify: full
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
    damageShare: 1
  - { on: { box: [[250, 0], [500, 250]] }, young: 0.001, poisson: 0 }
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: { box: [[500, 250], [500, 500]] }, y: 1 }
loading: { to: [0.2, 0.1, 0.3, 0.2, 0.4], steps: [20, 2, 16, 2, 12] }
monitors:
  displacement: { displacement: { point: [500, 500] }, component: y }
  force: { reaction: { box: [[500, 250], [500, 500]] }, component: y }
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 6200
    tolerance: 5%
    source: Independent implementation of the same model
    kind: independent
