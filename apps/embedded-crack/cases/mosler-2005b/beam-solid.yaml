fissura: 1
analysis: embedded-crack
title: Notched beam of hexahedra with isotropic damage
description: >-
  The centred beam of Mosler (2005, Computers & Structures), in kilonewtons and centimetres, under a rigid, smooth
  platen. The size and the concrete are stand-ins, since the text gives only the thickness. The notch is one row of
  cells with next to no stiffness.
standIn: The beam's size but for its thickness, the concrete and the damage share.
verify: full
model: solid
mesh:
  box: { size: [101.6, 25.4, 12.7], cells: [33, 13, 2], element: hex8 }
materials:
  - { young: 4360, poisson: 0.2 }
  - on: { box: [[42, 0, 0], [60, 25.4, 12.7]] }
    young: 4360
    poisson: 0.2
    tensileStrength: 0.4
    fractureEnergy: 1.195e-3
    softening: hyperbolic
    damageShare: 0.4
  - { on: { box: [[49.2, 0, 0], [52.4, 7.82, 12.7]] }, young: 1e-4, poisson: 0 }
supports:
  - { on: { box: [[0, 0, 0], [0, 0, 12.7]] }, x: 0, y: 0 }
  - { on: { point: [0, 0, 0] }, z: 0 }
  - { on: { box: [[101.6, 0, 0], [101.6, 0, 12.7]] }, y: 0 }
  - { on: { box: [[49.2, 25.4, 0], [52.4, 25.4, 12.7]] }, y: -1 }
loading: { to: [0.02], steps: 25 }
monitors:
  deflection: { displacement: { point: [50.8, 25.4, 0] }, component: y }
  force: { reaction: { box: [[0, 0, 0], [101.6, 0, 12.7]] }, component: y }
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 11.4
    tolerance: 8%
    source: Independent plane calculation with a meshed cohesive midplane
    kind: independent
