fissura: 1
analysis: embedded-crack
title: Steel bar with a slip band
description: >-
  The bar of Mosler (2007) with its first set of constants. The shear strength of 45 falls by 200 for each unit of slip,
  on a band that crosses several layers of cells. Units are kN and cm.
standIn: The sizes, 2 by 2 by 8, which fit equation (3.171) of the source.
formulation: return-mapping
model: solid
mesh:
  box: { size: [2, 2, 8], cells: [2, 2, 7], element: tet4 }
materials:
  - young: 20690
    poisson: 0.29
    elasticity: ciarlet
    tensileStrength: 45
    fractureEnergy: 5.0625
    softening: linear
    yieldSurface: sliding
cracks:
  - plane: { point: [1, 1, 4.1], normal: [0, 1, 1] }
supports:
  - { on: back, z: 0 }
  - { on: front, z: 1 }
  - { on: { point: [0, 0, 0] }, x: 0, y: 0 }
  - { on: { point: [2, 0, 0] }, y: 0 }
monitors:
  force: { reaction: front, component: z }
  stretch: { displacement: front, component: z }
loading: { to: [0.0347576, 0.17], steps: [2, 14] }
expect:
  - name: Peak force
    value: max(steps[*].monitors.force)
    expected: 358.443
    tolerance: 0.1%
    source: The uniform solution, in closed form
    kind: closed-form
  - name: Last force
    value: steps[-1].monitors.force
    expected: 0
    tolerance: 0.01
    source: Mosler (2007), section 3.6.2, where it has failed at 0.159099
    kind: printed
