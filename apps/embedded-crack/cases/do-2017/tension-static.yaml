fissura: 1
analysis: embedded-crack
title: Strip that damages and then cracks
description: >-
  The first example of Do, Ibrahimbegovic and Brancherie (2017), in newtons and millimetres, without inertia. A whole
  column is weak, so that there is a closed form. The crack follows their printed equations, which soften linearly at
  25.5 MPa/mm.
standIn: A weak column in place of one weak cell.
model: plane-strain
mesh:
  rectangle: { size: [200, 100], cells: [9, 4], element: tri3 }
materials:
  - young: 38000
    poisson: 0.18
    bulkDamage: { elasticLimit: 2, hardeningModulus: 1000 }
    tensileStrength: 2.55
    fractureEnergy: 0.1275
    softening: linear
    shearRatio: 0.3
  - on: { box: [[88, 0], [112, 100]] }
    young: 38000
    poisson: 0.18
    bulkDamage: { elasticLimit: 2, hardeningModulus: 1000 }
    tensileStrength: 2.35
    fractureEnergy: 0.108284
    softening: linear
    shearRatio: 0.3
supports:
  - { on: left, x: 0 }
  - { on: { point: [0, 0] }, y: 0 }
  - { on: right, x: 1 }
  - { on: { point: [200, 0] }, y: 0 }
loading: { to: [0.01, 0.077, 0.079, 0.09], steps: [1, 100, 40, 11] }
monitors:
  displacement: { displacement: right, component: x }
  force: { reaction: right, component: x }
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 235
    tolerance: 0.2%
    source: The strength of the weak column
    kind: closed-form
  - name: Elongation at 2.3 MPa
    value: steps[*].monitors.displacement at steps[*].monitors.force = 230
    expected: 0.066587
    tolerance: 0.2%
    source: Closed form, u = L (1 + (E / K) ln(s / 2)) (1 − ν²) σ / E with s = σ √(1 − ν²)
    kind: closed-form
  - name: Load at 0.085 mm
    value: steps[*].monitors.force at steps[*].loadFactor = 0.085
    expected: 117.3
    tolerance: 1%
    source: Closed form, with the bulk unloading along its secant
    kind: closed-form
