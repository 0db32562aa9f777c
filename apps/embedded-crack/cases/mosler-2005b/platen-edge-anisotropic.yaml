fissura: 1
analysis: embedded-crack
title: Notched beam loaded on one edge of its platen, with anisotropic damage
description: >-
  The beam of Mosler (2005, Computers & Structures), in kilonewtons and centimetres, under a smooth steel platen that
  twists it. The platen is kept from lifting, since it would tip over that edge. The sizes, the concrete and the damage
  share are stand-ins, since the text gives only the thickness.
standIn: The sizes but for the thickness, the concrete and the damage share.
verify: full
model: solid
mesh: { file: beam-platen.geo }
materials:
  - { young: 4360, poisson: 0.2 }
  - on: { box: [[-7, 0, 0], [7, 25.4, 12.7]] }
    young: 4360
    poisson: 0.2
    tensileStrength: 0.4
    fractureEnergy: 1.195e-3
    softening: hyperbolic
    damageShare: 0.4
    degradation: anisotropic
  - { on: platen, young: 21000, poisson: 0.3 }
contacts:
  - { between: [platen, beam], separation: false }
supports:
  - { on: { box: [[-50.8, 0, 0], [-50.8, 0, 12.7]] }, x: 0, y: 0 }
  - { on: { box: [[50.8, 0, 0], [50.8, 0, 12.7]] }, y: 0 }
  - { on: { point: [-50.8, 0, 0] }, z: 0 }
  - { on: { box: [[-1, 27.4, 0], [1, 27.4, 0]] }, x: 0, y: -1 }
  - { on: { box: [[-1, 27.4, 0], [1, 27.4, 0]] }, z: 0 }
loading: { to: [0.028], steps: 35, tolerance: 1e-8 }
monitors:
  near: { opening: [{ point: [-1, 7.8, 0] }, { point: [1, 7.8, 0] }], component: x }
  far: { opening: [{ point: [-1, 7.8, 12.7] }, { point: [1, 7.8, 12.7] }], component: x }
  force: { reaction: { box: [[-51, 0, 0], [51, 0, 12.7]] }, component: y }
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 11.4
    tolerance: 8%
    source: Independent plane calculation with a meshed cohesive midplane, which Mosler finds that twisting hardly changes
    kind: independent
