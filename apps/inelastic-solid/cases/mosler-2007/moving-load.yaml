fissura: 1
analysis: inelastic-solid
title: A load that moves
description: >-
  Mosler (2007), section 6.9.3: one corner of a block is pressed down, and then its neighbour instead. The fine cells follow.
standIn: The first mesh is ours.
model: solid
mesh:
  box: { size: [1, 1, 1], cells: [2, 2, 2], element: tet4, pattern: crossed }
materials:
  - { young: 21000, poisson: 0.3, elasticity: neo-hooke }
supports:
  - { on: left, x: 0 }
  - { on: right, x: 0 }
  - { on: bottom, y: 0 }
  - { on: back, z: 0 }
  - { on: front, z: 0 }
  - { on: { point: [0, 1, 1] }, y: -0.1, steps: [1, 1] }
  - { on: { point: [1, 1, 1] }, y: -0.1, steps: [2, 2] }
loading: { to: [1, 1], steps: 1 }
adaption: { bisection: longest-edge, refineAbove: 0.02, coarsenBelow: 0.01, rounds: 5, mostNodes: 2000 }
monitors:
  first: { reaction: { point: [0, 1, 1] }, component: y }
  second: { reaction: { point: [1, 1, 1] }, component: y }
expect:
  - name: Force at the released corner
    value: steps[-1].monitors.first
    expected: 0
    tolerance: 0.000001
    source: Nothing holds it
    kind: closed-form
