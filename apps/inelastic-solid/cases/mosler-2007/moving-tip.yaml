fissura: 1
analysis: inelastic-solid
title: A crack tip that moves
description: >-
  After Mosler (2007), section 7.2. The crack grows from 0.5 to 0.75 when a strip of the ligament is released, and the
  fine cells follow its tip.
standIn: A cracked plate in plane strain, for the notched specimen whose dimensions are only in a figure.
verify: full
model: plane-strain
mesh:
  polygon: { outline: [[0, 0], [0.5, 0], [0.75, 0], [16, 0], [16, 16], [0, 16]], size: 6, element: tri6 }
strain: small
materials:
  - { young: 21000, poisson: 0.3 }
supports:
  - { on: left, x: 0 }
  - { on: { box: [[0.5, 0], [0.75, 0]] }, y: 0, steps: [1, 1] }
  - { on: { box: [[0.75, 0], [16, 0]] }, y: 0 }
loads:
  - { on: top, traction: [0, 100] }
loading: { to: [1, 1], steps: 1 }
adaption: { bisection: longest-edge, refineAbove: 0.1, coarsenBelow: 0.01, rounds: 12 }
monitors:
  opening: { displacement: { point: [0, 0] }, component: y }
expect:
  - name: Half the opening at the centre
    value: steps[-1].monitors.opening
    expected: 0.0065
    tolerance: 0.5%
    source: Griffith's crack in an infinite plate, 2 σ a (1 − ν²) / E
    kind: closed-form
