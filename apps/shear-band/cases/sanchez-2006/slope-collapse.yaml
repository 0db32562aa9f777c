fissura: 1
analysis: shear-band
title: Slope without softening
description: >-
  The slope of Sánchez and others (2006) under a rigid footing that is free to turn, in newtons and metres. The soil is
  theirs; the shape is a stand-in, since the text gives no sizes. Here the footing is smooth and the soil perfectly
  plastic, so the load levels off at that of the slip-line field.
standIn: The slope's shape, its supports and the footing's width.
verify: full
model: plane-strain
formulation: pgp
mesh:
  polygon: { outline: [[0, 0], [20, 0], [10, 10], [8, 10], [6, 10], [0, 10]], size: 0.25, element: tri3 }
materials:
  - { young: 1e7, poisson: 0.45, yieldStress: 1e5 }
footings:
  - { on: { box: [[6, 10], [10, 10]] }, smooth: true }
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: left, x: 0 }
  - { on: { point: [8, 10] }, y: -1 }
loading: { to: [0.4], steps: 20 }
monitors:
  force: { reaction: { point: [8, 10] }, component: y }
expect:
  - name: Collapse load, from 2% below to 10% above 824,600
    value: max(abs(steps[*].monitors.force))
    expected: 857584
    tolerance: 49476
    source: Closed form, 824,600 from the slip-line field, less 2% to plus 10%
    kind: closed-form
