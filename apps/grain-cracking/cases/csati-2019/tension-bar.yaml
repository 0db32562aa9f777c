fissura: 1
analysis: grain-cracking
title: A bar that parts at one interface
description: The load falls along the straight softening line to nothing. Units are N, mm and MPa.
standIn: One interface with the thesis's constants, which has a closed form. The thesis has no such example.
model: plane-strain
specimen: { rectangle: { size: [20, 10] } }
grains:
  polygons:
    - outline: [[0, 0], [9.3, 0], [9.3, 10], [0, 10]]
    - outline: [[9.3, 0], [20, 0], [20, 10], [9.3, 10]]
grid: { cells: [14, 7] }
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
supports: [{ on: left, x: 0, y: 0 }, { on: right, x: 1, y: 0 }]
loading: { control: dissipation }
monitors:
  stretch: { displacement: right, component: x }
  force: { reaction: right, component: x }
expect:
  - name: Peak force
    value: max(steps[*].monitors.force)
    expected: 63.6
    tolerance: 0.0001%
    source: Strength times area
    kind: closed-form
  - name: Stretch at the peak
    value: steps[0].monitors.stretch
    expected: 0.00318
    tolerance: 0.0001%
    source: Hooke's law
    kind: closed-form
  - name: Final stretch
    value: steps[-1].monitors.stretch
    expected: 0.3144654
    tolerance: 0.0001%
    source: Twice the fracture energy over the strength
    kind: closed-form
  - name: Dissipated energy
    value: steps[-1].energy.dissipated
    expected: 10
    tolerance: 0.0001%
    source: Fracture energy times area
    kind: closed-form
