fissura: 1
analysis: embedded-crack
title: Notched beam on quadrilaterals with linear opening
description: >-
  The first example of Dujc, Brank, Ibrahimbegovic and Brancherie (2010), in newtons and millimetres, with their
  prescribed direction, normal modes and plastic crack. The notch is one cell wide, and the load acts on its width.
model: plane-stress
thickness: 50
mesh:
  rectangle: { size: [2000, 200], cells: [101, 20], element: quad4 }
materials:
  - { young: 30000, poisson: 0.2, tensileStrength: 3.33, fractureEnergy: 0.124, unloading: plastic }
  - { on: { box: [[990, 0], [1010, 100]] }, young: 0.001, poisson: 0 }
supports:
  - { on: { point: [0, 0] }, x: 0, y: 0 }
  - { on: { point: [2000, 0] }, y: 0 }
  - { on: { box: [[990, 200], [1010, 200]] }, y: -1 }
modes: [opening, rotation]
cracks:
  - path: [[1000, 100], [1000, 200]]
loading: { to: [0.6, 1], steps: [24, 8] }
monitors:
  deflection: { displacement: { point: [1000, 200] }, component: y }
  force: { reaction: bottom, component: y }
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 765
    tolerance: 4%
    source: Independent calculation with a meshed cohesive midplane
    kind: independent
  - name: Load at 1 mm
    value: steps[-1].monitors.force
    expected: 193
    tolerance: 10%
    source: The same calculation
    kind: independent
  - name: Work
    value: steps[-1].energy.external
    expected: 462
    tolerance: 5%
    source: The same calculation
    kind: independent
