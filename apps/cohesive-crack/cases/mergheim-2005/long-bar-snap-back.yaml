fissura: 1
analysis: cohesive-crack
title: A long bar that snaps back
description: >-
  The plate's material in a bar three times its characteristic length, in newtons and millimetres. No crack is given,
  and dissipation control follows the load and the stretch as both fall.
standIn: A bar of the plate's material, with linear softening. The paper has no such example.
model: plane-stress
mesh:
  rectangle: { size: [30, 1], cells: [45, 3], element: tri3 }
materials:
  - { young: 100, poisson: 0, tensileStrength: 1, fractureEnergy: 0.1, softening: linear }
supports:
  - { on: left, x: 0, y: 0 }
  - { on: right, x: 1, y: 0 }
nucleation: { on: { box: [[14.6, 0], [15.4, 1]] } }
loading: { until: { loadDrop: 0.95 } }
monitors:
  stretch: { displacement: right, component: x }
  force: { reaction: right, component: x }
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 1
    tolerance: 0.1%
    source: Closed form
    kind: closed-form
  - name: Stretch when half the fracture energy is spent
    value: steps[*].monitors.stretch at steps[*].energy.dissipated = 0.05
    expected: 0.25
    tolerance: 0.1%
    source: Closed form
    kind: closed-form
