fissura: 1
analysis: tls-damage
title: Doubly notched square plate
description: >-
  The first parallel example of Mororó (2023), in newtons and millimetres. A crack leaves each notch, and the two meet.
  On subdomains, with the solver of the thesis: "mpirun -np 2 fissura run notched-plate.yaml --solver petsc:schwarz".
standIn: The plate, its notches and its supports. The material and the finest cells are those of the thesis.
model: plane-strain
mesh:
  polygon:
    outline:
      [
        [0, 0],
        [16, 0],
        [16, 7.9],
        [12.2, 7.9],
        [12, 8],
        [12.2, 8.1],
        [16, 8.1],
        [16, 16],
        [0, 16],
        [0, 8.1],
        [3.8, 8.1],
        [4, 8],
        [3.8, 7.9],
        [0, 7.9],
      ]
    size: 1
    refine:
      - { box: [[3.4, 7.1], [12.6, 8.9]], size: 0.1 }
materials:
  - { young: 7000, poisson: 0.3, tensileStrength: 79, criticalEnergy: 50 }
tls:
  length: 0.8
  spread: 2
  advance: 0.5
cracks:
  - start: [4, 8]
  - start: [12, 8]
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: top, x: 0, y: 1 }
loading: { until: { loadDrop: 0.99 } }
monitors:
  stretch: { displacement: top, component: y }
  force: { reaction: top, component: y }
expect:
  - name: Energy to break it
    value: steps[-1].energy.dissipated
    expected: 360
    tolerance: 10%
    source: Closed form, Yc (lc + h) on a ligament of 8 mm², where h is the width of the fully damaged strip, one cell
    kind: closed-form
  - name: Zones at the end
    value: results.zones
    expected: 1
    tolerance: 0
    source: Symmetry, by which the two cracks meet
    kind: closed-form
verify: full
