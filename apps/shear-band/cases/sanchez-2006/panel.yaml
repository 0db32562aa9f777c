fissura: 1
analysis: shear-band
title: Cracked panel
description: >-
  A quarter of the nearly incompressible centre-cracked panel of Sánchez and others (2006), in newtons and metres. The
  crack over half the width is a stand-in, since the text gives no length. A band leaves the tip at 45 degrees.
standIn: The crack's length, and the panel's size taken as that of the quarter.
verify: full
model: plane-strain
mesh:
  polygon: { outline: [[0, 0], [0.05, 0], [0.1, 0], [0.1, 0.1], [0, 0.1]], size: 0.0042, element: tri3 }
materials:
  - { young: 1e7, poisson: 0.499, yieldStress: 1e5, softeningModulus: -2e5, fractureEnergy: 4000 }
supports:
  - { on: left, x: 0 }
  - { on: { box: [[0.05, 0], [0.1, 0]] }, y: 0 }
  - { on: top, y: 1 }
loading: { to: [0.004], steps: 40 }
monitors:
  force: { reaction: top, component: y }
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 5773.5
    tolerance: 10%
    source: Closed form, limit analysis, 2 σy / √3 on a ligament of 5 cm
    kind: closed-form
  - name: Angle of the band
    value: results.bandAngle
    expected: 45
    tolerance: 5
    source: Closed form, the slip line from the tip
    kind: closed-form
