fissura: 1
analysis: embedded-crack
title: Four-point shear under rising forces, with inertia
description: >-
  The fourth example of Do, Ibrahimbegovic and Brancherie (2017), in newtons, millimetres and seconds, with their
  printed, linear softening. The load factor is the main force, and inertia carries the run past the static peak. The
  places and sizes of the steel caps, the thickness and the rate are stand-ins, since the text gives none.
standIn: The places and sizes of the caps, the thickness and the rate of loading.
verify: full
model: plane-strain
mesh:
  polygon:
    outline:
      [
        [0, 0],
        [570, 0],
        [570, -20],
        [600, -20],
        [630, -20],
        [630, 0],
        [654, 0],
        [654, 82],
        [668, 82],
        [668, 0],
        [1089, 0],
        [1089, -20],
        [1119, -20],
        [1149, -20],
        [1149, 0],
        [1322, 0],
        [1322, 306],
        [752, 306],
        [752, 326],
        [692, 326],
        [692, 306],
        [233, 306],
        [233, 326],
        [173, 326],
        [173, 306],
        [0, 306],
      ]
    size: 60
    refine:
      - { box: [[650, 70], [800, 306]], size: 20 }
materials:
  - young: 28800
    poisson: 0.18
    density: 2.6e-9
    bulkDamage: { elasticLimit: 2.6, hardeningModulus: 1000 }
    tensileStrength: 2.8
    fractureEnergy: 0.14
    softening: linear
    shearRatio: 0.1
  - { on: { box: [[0, -20], [1322, 0]] }, young: 288000, poisson: 0.18, density: 7.83e-9 }
  - { on: { box: [[0, 306], [1322, 326]] }, young: 288000, poisson: 0.18, density: 7.83e-9 }
supports:
  - { on: { point: [600, -20] }, x: 0, y: 0 }
  - { on: { point: [1119, -20] }, y: 0 }
loads:
  - { on: { box: [[173, 326], [233, 326]] }, force: [0, -0.13] }
  - { on: { box: [[692, 326], [752, 326]] }, force: [0, -1] }
nucleation: { on: { box: [[600, 50], [720, 130]] }, spacing: 200 }
loading: { to: [630], times: [0.063], steps: 126 }
monitors:
  mouth: { opening: [{ point: [654, 0] }, { point: [668, 0] }], component: x }
  sliding: { opening: [{ point: [668, 0] }, { point: [654, 0] }], component: y }
  force: { reaction: { box: [[0, -20], [1322, -20]] }, component: y }
expect:
  - name: The crack leaves the notch at its upper right corner
    value: min(cracks[0].polyline[*][0])
    expected: 668
    tolerance: 7
    source: Do, Ibrahimbegovic and Brancherie (2017), section 4.4
    kind: described
  - name: It curves toward the right of the main load
    value: max(cracks[0].polyline[*][0])
    expected: 772
    tolerance: 50
    source: Do, Ibrahimbegovic and Brancherie (2017), section 4.4; past the middle of the cap at 722
    kind: described
