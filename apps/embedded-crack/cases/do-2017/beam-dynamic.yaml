fissura: 1
analysis: embedded-crack
title: Notched beam with bulk damage and inertia
description: >-
  The third example of Do, Ibrahimbegovic and Brancherie (2017), in newtons, millimetres and seconds, with their
  printed, linear softening. Petersson's beam stands in for its size, and the rate is a stand-in too. Add "mass: none"
  to the loading for their static run, and "viscosity" to the material for their rate-sensitive crack.
standIn: Petersson's beam for the size, and the rate of loading.
verify: full
model: plane-strain
mesh:
  polygon:
    outline:
      [[0, 0], [990, 0], [990, 100], [1010, 100], [1010, 0], [2000, 0], [2000, 200], [1010, 200], [990, 200], [0, 200]]
    size: 40
    refine:
      - { box: [[980, 95], [1020, 200]], size: 8 }
materials:
  - young: 38000
    poisson: 0.1
    density: 2.6e-9
    bulkDamage: { elasticLimit: 2.2, hardeningModulus: 1000 }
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
loading: { to: [0.8], times: [2], steps: 160 }
monitors:
  mouth: { opening: [{ point: [990, 0] }, { point: [1010, 0] }], component: x }
  force: { reaction: bottom, component: y }
expect:
  - name: The crack runs straight up
    value: cracks[0].polyline[*][0]
    expected: 1000
    tolerance: 10
    source: Do, Ibrahimbegovic and Brancherie (2017), section 4.3, to within the notch's width
    kind: described
