fissura: 1
analysis: embedded-crack
title: Four-point shear on quadrilaterals
description: >-
  The second example of Dujc, Brank, Ibrahimbegovic and Brancherie (2010), in newtons and millimetres, with constant
  opening and sliding. The thickness, the plates and the shear stiffness are stand-ins, since the text gives none. Their
  other two runs have the modes [opening, rotation] and [opening].
standIn: The thickness, the places of loads and supports, and the shear stiffness.
model: plane-stress
thickness: 156
mesh:
  rectangle: { size: [1322, 306], cells: [65, 15], element: quad4 }
materials:
  - young: 28800
    poisson: 0.18
    tensileStrength: 2.8
    fractureEnergy: 0.1
    softening: linear
    unloading: plastic
    shearStiffness: 2.88
supports:
  - { on: { point: [589.8153846, 0] }, x: 0, y: 0 }
  - { on: { point: [1118.6153846, 0] }, y: 0 }
loads:
  - { on: { box: [[182, 306], [225, 306]] }, force: [0, -130] }
  - { on: { box: [[711, 306], [733, 306]] }, force: [0, -1000] }
modes: [opening, sliding]
cracks:
  - polyline: [[661, 0], [661, 81.6]]
loading: { control: opening, to: [-0.084], steps: 42 }
monitors:
  sliding: { opening: [{ point: [660, 0] }, { point: [662, 0] }], component: y }
  force: { reaction: bottom, component: y }
expect:
  - name: The crack curves toward the right of the main load
    value: max(cracks[0].polyline[*][0])
    expected: 772
    tolerance: 50
    source: Dujc and others (2010); past the main load at 722
    kind: described
