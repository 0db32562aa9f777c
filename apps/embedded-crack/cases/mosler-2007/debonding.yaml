fissura: 1
analysis: embedded-crack
title: Notched strip that debonds
description: >-
  The debonding strip of Mosler (2007), in tetrahedra at finite strain, with a given plane and bilinear softening whose
  kink is at 0.2475 mm. The notch is a third of the interface with next to no strength. Units are N and mm.
standIn: The grips, and all sizes and constants but for the thickness, the kink and the last displacement.
formulation: return-mapping
model: solid
mesh:
  box: { size: [6, 3, 0.5], cells: [9, 6, 1], element: tet4 }
materials:
  - { young: 200, poisson: 0.3, elasticity: ciarlet, softening: [[0, 2], [0.2475, 0.4], [0.6, 0]] }
  - on: { box: [[0, 2, 0], [6, 3, 0.5]] }
    young: 200
    poisson: 0.3
    elasticity: ciarlet
    softening: [[0, 0.002], [0.1, 0]]
cracks:
  - plane: { point: [3, 0, 0], normal: [1, 0, 0] }
supports:
  - { on: left, x: 0, y: 0, z: 0 }
  - { on: right, x: 1, y: 0, z: 0 }
monitors:
  force: { reaction: right, component: x }
  stretch: { displacement: right, component: x }
loading: { to: [0.1, 1], steps: [10, 18] }
expect:
  - name: Work of the grips
    value: steps[-1].energy.external
    expected: 0.3675
    tolerance: 2%
    source: The area under the softening curve times the bonded section
    kind: closed-form
  - name: Force at 0.4 mm
    value: steps[*].monitors.force at steps[*].loadFactor = 0.4
    expected: 0.2322
    tolerance: 2%
    source: An even opening on the second branch, in series with the elastic strip
    kind: closed-form
