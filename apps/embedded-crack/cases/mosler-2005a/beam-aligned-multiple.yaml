fissura: 1
analysis: embedded-crack
title: Notched beam with multiple cracks, on an aligned mesh
description: >-
  The beam of Mosler (2005, Int. J. Numer. Meth. Engng), in kilonewtons and centimetres, on a grid of triangles. The
  size, the modulus and the fracture energy are stand-ins, since the text gives none.
standIn: The beam's size, the modulus, Poisson's ratio and the fracture energy.
verify: full
model: plane-stress
thickness: 12.7
formulation: multiple
mesh:
  rectangle: { size: [101.6, 25.4], cells: [49, 13], element: tri3 }
materials:
  - { young: 4360, poisson: 0.2 }
  - on: { box: [[41, 0], [60.6, 25.4]] }
    young: 4360
    poisson: 0.2
    tensileStrength: 0.4
    fractureEnergy: 1.195e-3
    mixedMode: { coefficient: 4 }
cracks:
  - polyline: [[50.8, 0], [50.8, 7.8153846]]
supports:
  - { on: { point: [0, 0] }, x: 0, y: 0 }
  - { on: { point: [101.6, 0] }, y: 0 }
  - { on: { box: [[49.7, 25.4], [51.9, 25.4]] }, y: -1 }
loading: { to: [0.025], steps: 50 }
monitors:
  deflection: { displacement: { box: [[49.7, 25.4], [51.9, 25.4]] }, component: y }
  force: { reaction: bottom, component: y }
expect:
  - name: Peak load
    value: max(steps[*].monitors.force)
    expected: 12.76
    tolerance: 5%
    source: Independent calculation with a meshed cohesive midplane
    kind: independent
