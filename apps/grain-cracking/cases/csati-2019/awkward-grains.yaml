fissura: 1
analysis: grain-cracking
title: Patch test of awkward grains
description: A concave grain, a grain inside one cell, and an interface that is led round the nodes it ran through. Csati (2019), section 3.7.1.
standIn: Grains drawn for this test, in the thesis's unit square.
model: plane-strain
specimen: { rectangle: { size: [1, 1] } }
grains:
  polygons:
    - { name: left, outline: [[0, 0], [0.125, 0], [0.375, 1], [0, 1]] }
    - name: concave
      outline: [[0.125, 0], [1, 0], [1, 0.3], [0.65, 0.42], [0.7, 0.7], [1, 0.8], [1, 1], [0.375, 1]]
      holes: [[[0.51, 0.52], [0.57, 0.51], [0.53, 0.58]]]
    - { name: speck, outline: [[0.51, 0.52], [0.57, 0.51], [0.53, 0.58]] }
    - { name: plug, outline: [[1, 0.3], [1, 0.8], [0.7, 0.7], [0.65, 0.42]] }
grid: { cells: [8, 8], shift: [0, 0], adaptation: 0.05 }
materials: [{ young: 1, poisson: 0 }]
supports: [{ on: left, x: 0, y: 0 }]
loads: [{ on: right, traction: [1, 0] }]
monitors:
  tension: { traction: [0.52, 0.55], component: normal }
expect:
  - name: Strain energy
    value: steps[0].energy.stored
    expected: 0.5
    tolerance: 1.0e-10
    source: Csati (2019), (3.52)
    kind: closed-form
  - name: Traction on the speck
    value: steps[0].monitors.tension
    expected: 0.9
    tolerance: 1.0e-7
    source: The square of the normal's x component
    kind: closed-form
