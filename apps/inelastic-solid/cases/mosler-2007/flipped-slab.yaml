fissura: 1
analysis: inelastic-solid
title: Sheared slab with flips
description: >-
  After Mosler (2007), section 5.4.1: the nodes stay, and only the cells between them change. The paper's energies
  differ by up to 1%.
standIn: The diagonals of the bricks and the supports are ours, chosen to come near the printed energies.
model: solid
mesh:
  box: { size: [1, 1, 0.25], cells: [8, 8, 2], element: tet4 }
materials:
  - { young: 21000, poisson: 0.3, elasticity: neo-hooke }
supports:
  - { on: left, x: 0, y: 0, z: 0 }
  - { on: right, y: -0.2 }
loading: { to: [1], steps: 1 }
adaption: { method: none, flips: true }
expect:
  - name: Energy on the first mesh
    value: steps[1].monitors.potential
    expected: 16.2943
    tolerance: 0.0002
    source: A separate finite element calculation
    kind: independent
  - name: Energy after the flips
    value: results.potential
    expected: 15.9968
    tolerance: 1%
    source: Mosler (2007), section 5.4.1
    kind: printed
