fissura: 1
analysis: embedded-crack
title: Notched beam with rotating cracks, placed by the current stress
description: >-
  The beam of Mosler (2005, Int. J. Numer. Meth. Engng), in kilonewtons and centimetres, on unstructured triangles, with
  his own rule for a crack's plane. The size, the modulus and the fracture energy are stand-ins, since the text gives
  none.
standIn: The beam's size, the modulus, Poisson's ratio and the fracture energy.
verify: full
model: plane-stress
thickness: 12.7
formulation: rotating
mesh:
  polygon:
    outline:
      [
        [-55.9, 0],
        [-50.8, 0],
        [-0.5, 0],
        [-0.5, 7.8],
        [0.5, 7.8],
        [0.5, 0],
        [50.8, 0],
        [55.9, 0],
        [55.9, 25.4],
        [1, 25.4],
        [-1, 25.4],
        [-55.9, 25.4],
      ]
    size: 5
    refine:
      - { box: [[-1.5, 7.8], [1.5, 25.4]], size: 1.3 }
materials:
  - { young: 4360, poisson: 0.2 }
  - on: { box: [[-10, 0], [10, 25.4]] }
    young: 4360
    poisson: 0.2
    tensileStrength: 0.4
    fractureEnergy: 1.195e-3
    crackNormal: current
supports:
  - { on: { point: [-50.8, 0] }, x: 0, y: 0 }
  - { on: { point: [50.8, 0] }, y: 0 }
  - { on: { box: [[-1, 25.4], [1, 25.4]] }, y: -1 }
loading: { to: [0.025], steps: 50 }
monitors:
  deflection: { displacement: { point: [1, 25.4] }, component: y }
  force: { reaction: bottom, component: y }
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 12.76
    tolerance: 10%
    source: Independent calculation with a meshed cohesive midplane
    kind: independent
