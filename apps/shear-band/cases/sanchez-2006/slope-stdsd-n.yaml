fissura: 1
analysis: shear-band
title: Slope, STDSD-N
description: >-
  The slope of Sánchez and others (2006) under a rigid footing that is free to turn, in newtons and metres. The soil is
  theirs; the shape is a stand-in, since the text gives no sizes. Plain triangles with the nonsymmetric band lock, and
  send the band too deep.
standIn: The slope's shape, its supports and the footing's width.
verify: full
model: plane-strain
formulation: stdsd-n
mesh:
  polygon: { outline: [[0, 0], [20, 0], [10, 10], [8, 10], [6, 10], [0, 10]], size: 0.5, element: tri3 }
materials:
  - { young: 1e7, poisson: 0.45, yieldStress: 1e5, softeningModulus: -2e5, fractureEnergy: 8000 }
footings:
  - { on: { box: [[6, 10], [10, 10]] } }
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: left, x: 0 }
  - { on: { point: [8, 10] }, y: -1 }
loading: { to: [0.2], steps: 40 }
monitors:
  force: { reaction: { point: [8, 10] }, component: y }
expect:
  - name: Locking lifts the peak above the limit load
    value: max(abs(steps[*].monitors.force))
    expected: 907060
    tolerance: 82460
    source: Sánchez and others (2006) find too high a peak; from the closed form without softening, 824,600, to 20% above
    kind: described
