fissura: 1
analysis: embedded-crack
title: Bar with a softening band
description: >-
  The bar of İrhan (2003), with our own numbers. The band lies inside one cell, so the force does not depend on the
  mesh. Setting its width to the cell's length gives the answer of a standard element, which does.
standIn: All the numbers, since the thesis gives only the formula.
model: plane-stress
mesh:
  rectangle: { size: [1, 1], cells: [5, 1], element: quad4 }
materials:
  - { young: 100, poisson: 0, tensileStrength: 1, band: { width: 0.05, softeningModulus: -2 } }
supports:
  - { on: left, x: 0, y: 0 }
  - { on: right, x: 1, y: 0 }
cracks:
  - path: [[0.43, 0], [0.43, 1]]
loading: { to: [0.02], steps: 10 }
monitors:
  force: { reaction: right, component: x }
expect:
  - name: Last force
    value: steps[-1].monitors.force
    expected: 0.354839
    tolerance: 1e-6
    source: İrhan (2003), (1)
    kind: closed-form
