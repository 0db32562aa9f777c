fissura: 1
analysis: grain-cracking
title: Sliding on a joint under pressure
description: An interface at 60° fails in shear while its faces stay in contact. Units are N, mm and MPa.
standIn: One interface with the thesis's constants, which has a closed form. The thesis has no such example.
model: plane-strain
specimen: { rectangle: { size: [10, 40] } }
grains:
  polygons:
    - outline: [[0, 0], [10, 0], [10, 28.660254038], [0, 11.339745962]]
    - outline: [[0, 11.339745962], [10, 28.660254038], [10, 40], [0, 40]]
grid: { cells: [6, 24] }
materials: [{ young: 40000, poisson: 0 }]
interfaces:
  - tensileStrength: 6.36
    cohesion: 36
    compressiveStrength: 500
    frictionAngle: 30
    capAngle: 60
    fractureEnergy: 1
    shearFractureEnergy: 10
    energyPerPressure: 0.1
supports: [{ on: bottom, x: 0, y: 0 }]
loads: [{ on: top, pressure: 1 }]
loading: { control: dissipation }
monitors:
  settlement: { displacement: top, component: y }
  force: { reaction: bottom, component: y }
expect:
  - name: Pressure at onset
    value: steps[0].loadFactor
    expected: 124.708
    tolerance: 0.01%
    source: 2c cos φ / (1 - sin φ)
    kind: closed-form
  - name: Pressure after five steps
    value: steps[5].loadFactor
    expected: 62.354
    tolerance: 0.01%
    source: Linear softening
    kind: closed-form
  - name: Dissipated energy
    value: steps[-1].energy.dissipated
    expected: 262.354
    tolerance: 0.01%
    source: Csati (2019), Table 4.1, mode 3, times the length 20
    kind: closed-form
