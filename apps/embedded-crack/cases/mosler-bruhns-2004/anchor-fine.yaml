fissura: 1
analysis: embedded-crack
title: Headed anchor pulled out of a block, on the fine mesh
description: >-
  The pull-out of Mosler and Bruhns (2004), in kilonewtons and centimetres, with smooth contact between steel and
  concrete. This is a quarter of the block, so the whole load is four times the force. The depth of 12, the head's
  height and the support are stand-ins, since the text gives none, and its peak of 116 kN is therefore no reference.
standIn: The anchor's depth, the height of its head and the support.
verify: full
model: solid
mesh: { file: anchor-fine.geo }
materials:
  - young: 3500
    poisson: 0.2
    tensileStrength: 0.25
    fractureEnergy: 7.5e-4
    softening: hyperbolic
    damageShare: 0.2
    degradation: anisotropic
  - { on: anchor, young: 21000, poisson: 0.3 }
contacts:
  - between: [concrete, anchor]
supports:
  - { on: { box: [[0, 0, -38], [0, 20, 0]] }, x: 0 }
  - { on: { box: [[0, 0, -38], [40, 0, 0]] }, y: 0 }
  - { on: support, z: 0 }
  - { on: grip, z: 1 }
loading: { to: [0.02, 0.03, 0.036], steps: [5, 6, 24], until: { loadDrop: 0.1 }, tolerance: 1e-6 }
monitors:
  displacement: { displacement: grip, component: z }
  shaft: { opening: [{ point: [0, 0, -6] }, { point: [0, 0, 0] }], component: z }
  force: { reaction: grip, component: z }
expect:
  - name: The smooth shaft sheds no load
    value: steps[*].monitors.shaft at steps[*].monitors.force = 20
    expected: 7.276e-3
    tolerance: 2%
    source: Closed form, F L / E A over 6 cm of a free bar
    kind: closed-form
