fissura: 1
analysis: cohesive-crack
title: Beam with an eccentric notch, for comparing methods
description: >-
  The beam of García-Álvarez, Gettu and Carol (2012), in newtons and millimetres. The notch is cut out of the mesh, so
  that every method sees the same body. Run it with "fissura compare".
standIn: The notch's width of 2 mm, the load's of 12 mm, and Poisson's ratio.
model: plane-stress
thickness: 50
mesh:
  polygon:
    outline:
      [
        [-125, 0],
        [-100, 0],
        [-51, 0],
        [-51, 19],
        [-50, 20],
        [-49, 19],
        [-49, 0],
        [100, 0],
        [125, 0],
        [125, 80],
        [6, 80],
        [-6, 80],
        [-125, 80],
      ]
    size: 8
    refine:
      - { box: [[-68, 10], [0, 80]], size: 2 }
materials:
  - { young: 33800, poisson: 0.2, tensileStrength: 3.5, fractureEnergy: 0.1252 }
supports:
  - { on: { point: [-100, 0] }, x: 0, y: 0 }
  - { on: { point: [100, 0] }, y: 0 }
loads:
  - { on: { box: [[-6, 80], [6, 80]] }, force: [0, -1000] }
cracks:
  - start: [-50, 20]
loading: { control: opening, to: [0.04, 0.15], steps: 20 }
monitors:
  opening: { opening: [{ point: [-51, 0] }, { point: [-49, 0] }], component: x }
  force: { reaction: bottom, component: y }
measured:
  - label: Lower envelope
    source: V. O. García-Álvarez, R. Gettu and I. Carol (2012), as transcribed in mark-hobbs/pypd
    x: opening
    y: force
    file: lower-envelope.csv
  - label: Upper envelope
    source: V. O. García-Álvarez, R. Gettu and I. Carol (2012), as transcribed in mark-hobbs/pypd
    x: opening
    y: force
    file: upper-envelope.csv
