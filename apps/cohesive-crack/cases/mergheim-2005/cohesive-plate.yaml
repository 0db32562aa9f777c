fissura: 1
analysis: cohesive-crack
title: Plate pulled apart
description: >-
  The first example of Mergheim, Kuhl and Steinmann (2005), in newtons and millimetres. The crack finds its own
  direction and crosses the plate within one step.
standIn: The side of 1 and the crack's start, which the text does not give.
model: plane-stress
mesh:
  rectangle: { size: [1, 1], cells: [6, 6], element: tri3 }
materials:
  - { young: 100, poisson: 0, tensileStrength: 1, fractureEnergy: 0.1, softening: exponential }
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: top, x: 0, y: 1 }
cracks:
  - start: [0, 0.43]
loading: { to: [0.3], steps: 150 }
monitors:
  force: { reaction: top, component: y }
expect:
  - name: Force at 0.05
    value: steps[*].monitors.force at steps[*].loadFactor = 0.05
    expected: 0.647075
    tolerance: 0.001%
    source: Closed form
    kind: closed-form
  - name: Force at 0.1
    value: steps[*].monitors.force at steps[*].loadFactor = 0.1
    expected: 0.382212
    tolerance: 0.001%
    source: Closed form
    kind: closed-form
  - name: Force at 0.2
    value: steps[*].monitors.force at steps[*].loadFactor = 0.2
    expected: 0.137205
    tolerance: 0.001%
    source: Closed form
    kind: closed-form
  - name: Work
    value: steps[-1].energy.external
    expected: 0.095009
    tolerance: 0.5%
    source: Closed form
    kind: closed-form
