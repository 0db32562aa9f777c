fissura: 1
analysis: embedded-crack
title: Soft bar that debonds
description: Rankine's law at finite strain, as in the last example of Mosler (2007), chapter 3. Units are kN and cm.
standIn: The soft bar of the example before it, for the specimen and its constants.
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
cracks:
  - plane: { point: [1, 1, 4.1], normal: [0, 0, 1] }
supports:
  - { on: back, z: 0 }
  - { on: front, z: 1 }
  - { on: { point: [0, 0, 0] }, x: 0, y: 0 }
  - { on: { point: [2, 0, 0] }, y: 0 }
monitors:
  force: { reaction: front, component: z }
  stretch: { displacement: front, component: z }
loading: { to: [1.11605, 8.60183, 14.9], steps: 5 }
expect:
  - name: Peak force
    value: max(steps[*].monitors.force)
    expected: 1053.088
    tolerance: 0.1%
    source: The uniform solution, in closed form
    kind: closed-form
  - name: Force at half the final opening
    value: steps[*].monitors.force at steps[*].loadFactor = 8.60183
    expected: 560.179
    tolerance: 0.1%
    source: The uniform solution, in closed form
    kind: closed-form
