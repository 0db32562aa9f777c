fissura: 1
analysis: embedded-crack
title: Half-disc split by a smooth block
description: >-
  The second example of Do, Ibrahimbegovic and Brancherie (2017), in newtons, millimetres and seconds, with their
  printed, linear softening. The block's size, the rollers under the disc and the rate are stand-ins, since the text
  gives none. A mesh size of 0.42 gives their finer mesh. The time stepping damps the ringing after the disc splits, and
  a warning tells of the energy that this takes.
standIn: The block's size, the supports and the rate of loading.
model: plane-strain
mesh: { file: half-disc.geo, size: 0.8 }
materials:
  - young: 38000
    poisson: 0.18
    density: 2.6e-9
    bulkDamage: { elasticLimit: 2, hardeningModulus: 1000 }
    tensileStrength: 2.55
    fractureEnergy: 0.1275
    softening: linear
    shearRatio: 0.3
  - on: { box: [[-0.4, 0], [0.4, 0.3]] }
    young: 38000
    poisson: 0.18
    density: 2.6e-9
    bulkDamage: { elasticLimit: 2, hardeningModulus: 1000 }
    tensileStrength: 2.35
    fractureEnergy: 0.108284
    softening: linear
    shearRatio: 0.3
  - { on: block, young: 75000, poisson: 0.18, density: 3e-9 }
contacts:
  - between: [disc, block]
supports:
  - { on: base, y: 0 }
  - { on: { point: [-5, 0] }, x: 0 }
  - { on: top, x: 0, y: -1 }
cracks:
  - start: [0, 0]
loading: { to: [0.0004, 0.01, 0.16], times: [0.0002, 0.005, 0.08], steps: [10, 24, 100], newmark: { gamma: 0.6 } }
monitors:
  opening: { opening: [{ point: [-1, 0] }, { point: [1, 0] }], component: x }
  force: { reaction: base, component: y }
  block: { reaction: top, component: y }
  drag: { reaction: top, component: x }
expect:
  - name: The crack keeps to the line of the load
    value: cracks[0].polyline[*][0]
    expected: 0
    tolerance: 0.8
    source: Do, Ibrahimbegovic and Brancherie (2017), section 4.2, to within a cell
    kind: described
  - name: The block carries no shear
    value: steps[*].monitors.drag
    expected: 0
    tolerance: 0.01
    source: Frictionless contact
    kind: closed-form
