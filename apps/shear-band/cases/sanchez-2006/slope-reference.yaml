fissura: 1
analysis: shear-band
title: Slope, fine B-bar reference
description: >-
  The slope of Sánchez and others (2006) under a rigid footing that is free to turn, in newtons and metres. The soil is
  theirs; the shape is a stand-in, since the text gives no sizes. Fine B-bar quadrilaterals are the paper's reference
  for the other elements.
standIn: The slope's shape, its supports and the footing's width.
verify: full
model: plane-strain
formulation: bbarsd-n
mesh:
  polygon: { outline: [[0, 0], [20, 0], [10, 10], [8, 10], [6, 10], [0, 10]], size: 0.25, element: quad4 }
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
  - name: Peak load
    value: max(abs(steps[*].monitors.force))
    expected: 824600
    tolerance: 5%
    source: Closed form without softening, the slip-line load 4 m × (2 + π/2) σy / √3
    kind: closed-form
  - name: Angle of the band's chord
    value: results.bandAngle
    expected: 157.5
    tolerance: 5
    source: Closed form, the slip line that bounds that mechanism
    kind: closed-form
