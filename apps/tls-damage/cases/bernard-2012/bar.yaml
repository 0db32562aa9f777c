fissura: 1
analysis: tls-damage
title: Bar with a damaged band
description: >-
  The material of Bernard, Moës and Chevaugeon (2012), in newtons and metres. The bar snaps back as its band widens,
  and takes 1 J for each square metre of its section.
standIn: The paper has no bar. Its material is used in a bar of our own.
model: plane-strain
mesh:
  rectangle: { size: [0.2, 0.01], cells: [100, 5], element: tri6 }
materials:
  - { young: 36.5e9, poisson: 0 }
tls:
  length: 0.02
  criticalEnergy: 50
  seeds:
    - { polyline: [[0.1, 0], [0.1, 0.01]], halfWidth: 0.002 }
supports:
  - { on: left, x: 0, y: 0 }
  - { on: right, x: 1e-5, y: 0 }
loading: { until: { loadDrop: 0.9999 } }
monitors:
  force: { reaction: right, component: x }
  stretch: { displacement: right, component: x }
expect:
  - name: Stretch when the band is half as deep as the length
    value: steps[*].monitors.stretch at steps[*].energy.dissipated = 0.001170
    expected: 7.525e-6
    tolerance: 3%
    source: Closed form
    kind: closed-form
  - name: Work to break it
    value: steps[-1].energy.external
    expected: 0.01
    tolerance: 5%
    source: Closed form, 2 A Yc lc times the section
    kind: closed-form
