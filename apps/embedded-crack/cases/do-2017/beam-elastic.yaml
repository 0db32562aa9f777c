fissura: 1
analysis: embedded-crack
title: Notched beam with a crack that damages in two modes
description: >-
  The third example of Do, Ibrahimbegovic and Brancherie (2017), in newtons and millimetres, with their printed, linear
  softening, but with an elastic bulk and no inertia. Petersson's beam stands in for its size, which the text does not
  give.
standIn: Petersson's beam for the size, and an elastic bulk.
model: plane-strain
mesh:
  polygon:
    outline:
      [[0, 0], [990, 0], [990, 100], [1010, 100], [1010, 0], [2000, 0], [2000, 200], [1010, 200], [990, 200], [0, 200]]
    size: 30
    refine:
      - { box: [[980, 95], [1020, 200]], size: 4 }
materials:
  - young: 38000
    poisson: 0.1
    tensileStrength: 2.35
    fractureEnergy: 0.1175
    softening: linear
    shearRatio: 0.1
supports:
  - { on: { point: [0, 0] }, x: 0, y: 0 }
  - { on: { point: [2000, 0] }, y: 0 }
  - { on: { box: [[990, 200], [1010, 200]] }, y: -1 }
cracks:
  - start: [1000.5, 100]
loading: { to: [0.8], steps: 32 }
monitors:
  mouth: { opening: [{ point: [990, 0] }, { point: [1010, 0] }], component: x }
  force: { reaction: bottom, component: y }
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 14.44
    tolerance: 6%
    source: Independent calculation with a meshed cohesive midplane
    kind: independent
  - name: Load at 0.8 mm
    value: steps[-1].monitors.force
    expected: 5.6
    tolerance: 15%
    source: The same calculation
    kind: independent
