fissura: 1
analysis: damage-to-fracture
title: Granite bar with a layer of cohesive elements
description: >-
  Eight-node cohesive elements across a stand-in bar, in newtons and millimetres, with stand-in parameters for granite. The
  layer hardens as it damages, and then softens. The fracture energy is the total of both.
standIn: The bar and its granite, since the paper prints no parameters.
model: solid
mesh:
  box: { size: [10, 10, 20], cells: [2, 2, 4], element: hex8 }
materials:
  - young: 68000
    poisson: 0.21
    dsid:
      {
        a1: 1.26e-7,
        a2: 3.94e-5,
        a3: -1.26e-6,
        a4: 2.51e-7,
        threshold: 0.11,
        hardening: 2.2,
        friction: 0.231,
        critical: 0.1,
      }
    fractureEnergy: 3
cohesiveElements: { on: { box: [[0, 0, 10], [10, 10, 10]] }, thickness: 1 }
supports:
  - { on: back, x: 0, y: 0, z: 0 }
  - { on: front, x: 0, y: 0, z: 1 }
loading: { to: [0.07], steps: 70 }
monitors:
  stretch: { displacement: front, component: z }
  force: { reaction: front, component: z }
output: { every: 10 }
expect:
  - name: Work to break it
    value: steps[-1].energy.external
    expected: 300
    tolerance: 1%
    source: The fracture energy times the section
    kind: closed-form
