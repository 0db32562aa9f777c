fissura: 1
analysis: tls-damage
title: Bar with a cohesive crack on the skeleton
description: >-
  The second version of the method (Mororó 2023) in a bar, in newtons and millimetres. A crack opens in the middle of
  the band once that is half as deep as the length.
standIn: The thesis has no such bar. The material of its compact specimen is used in a bar of our own.
model: plane-stress
mesh:
  rectangle: { size: [30, 1.5], cells: [200, 10], element: tri3 }
materials:
  - { young: 7000, poisson: 0 }
tls:
  length: 3
  criticalEnergy: 15.6
  spread: 2
  skeleton: { stiffness: 8e4 }
  seeds:
    - { polyline: [[15.05, 0], [15.05, 1.5]], halfWidth: 0.3 }
supports:
  - { on: left, x: 0, y: 0 }
  - { on: right, x: 1, y: 0 }
loading: { until: { loadDrop: 0.99 } }
monitors:
  force: { reaction: right, component: x }
  stretch: { displacement: right, component: x }
expect:
  - name: Work to break it
    value: steps[-1].energy.external
    expected: 65.685
    tolerance: 5%
    source: Closed form, 43.79 N/mm on a section of 1.5 mm²
    kind: closed-form
