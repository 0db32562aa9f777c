fissura: 1
analysis: embedded-crack
title: Soft bar with a tracked slip band
description: >-
  The soft bar of Mosler (2007), in which the band finds its own way from a place that is 0.1% weaker. Units are kN and
  cm.
standIn: The sizes, 2 by 2 by 8, which fit equation (3.171) of the source.
formulation: return-mapping
model: solid
mesh:
  box: { size: [2, 2, 8], cells: [2, 2, 3], element: tet4 }
materials:
  - young: 2069
    poisson: 0.29
    elasticity: ciarlet
    tensileStrength: 300
    fractureEnergy: 2250
    softening: linear
    yieldSurface: sliding
  - on: { box: [[0, 0.7, 2.6], [0.3, 1, 4.1]] }
    young: 2069
    poisson: 0.29
    elasticity: ciarlet
    tensileStrength: 299.7
    fractureEnergy: 2245.5
    softening: linear
    yieldSurface: sliding
    orientation: [0, 1, 1]
supports:
  - { on: back, z: 0 }
  - { on: front, z: 1 }
  - { on: { point: [0, 0, 0] }, x: 0, y: 0 }
  - { on: { point: [2, 0, 0] }, y: 0 }
monitors:
  force: { reaction: front, component: z }
  stretch: { displacement: front, component: z }
loading: { to: [2.15362, 4.84035, 7.15919, 9.08912, 10.6], steps: 5 }
expect:
  - name: Peak force
    value: max(steps[*].monitors.force)
    expected: 1891
    tolerance: 1%
    source: Mosler (2007), section 3.6.2
    kind: printed
  - name: Force at a slip of 3.75
    value: steps[*].monitors.force at steps[*].loadFactor = 4.84035
    expected: 1493.181
    tolerance: 1%
    source: The uniform solution, in closed form
    kind: closed-form
  - name: Force at a slip of 7.5
    value: steps[*].monitors.force at steps[*].loadFactor = 7.15919
    expected: 1053.088
    tolerance: 1%
    source: The uniform solution, in closed form
    kind: closed-form
  - name: Force at a slip of 11.25
    value: steps[*].monitors.force at steps[*].loadFactor = 9.08912
    expected: 560.179
    tolerance: 1%
    source: The uniform solution, in closed form
    kind: closed-form
