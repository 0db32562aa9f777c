fissura: 1
analysis: embedded-crack
title: Strip pulled apart with inertia
description: >-
  The first example of Do, Ibrahimbegovic and Brancherie (2017), in newtons, millimetres and seconds, with one weak cell
  and their printed, linear softening. The rate is a stand-in, since the text gives none.
standIn: The mesh, the weak cell's place and the rate of loading.
verify: full
model: plane-strain
mesh:
  rectangle: { size: [200, 100], cells: [21, 10], element: tri3 }
materials:
  - young: 38000
    poisson: 0.18
    density: 2.6e-9
    bulkDamage: { elasticLimit: 2, hardeningModulus: 1000 }
    tensileStrength: 2.55
    fractureEnergy: 0.1275
    softening: linear
    shearRatio: 0.3
  - on: { box: [[100, 0], [105, 5]] }
    young: 38000
    poisson: 0.18
    density: 2.6e-9
    bulkDamage: { elasticLimit: 2, hardeningModulus: 1000 }
    tensileStrength: 2.35
    fractureEnergy: 0.108284
    softening: linear
    shearRatio: 0.3
supports:
  - { on: left, x: 0 }
  - { on: { point: [0, 0] }, y: 0 }
  - { on: right, x: 1 }
loading: { to: [0.15], times: [0.01], steps: 600 }
monitors:
  displacement: { displacement: right, component: x }
  force: { reaction: right, component: x }
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 245
    tolerance: 10
    source: Between the strengths of the weak cell and of the rest
    kind: closed-form
