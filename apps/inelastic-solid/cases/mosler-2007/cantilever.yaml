fissura: 1
analysis: inelastic-solid
title: Cantilever with moving nodes
description: >-
  The beam of Mosler (2007), section 4.7.2. Nodes move, leave or join the boundary, and cells flip.
standIn: The size and the supports are inferred. They give the printed energy on the first mesh.
model: solid
mesh:
  box: { size: [8, 2, 1], cells: [8, 2, 1], element: tet4, pattern: crossed }
materials:
  - { young: 21000, poisson: 0.3, elasticity: neo-hooke }
supports:
  - { on: left, x: 0, y: 0, z: 0 }
  - { on: { box: [[8, 2, 0], [8, 2, 1]] }, y: -1 }
loading: { to: [1], steps: 1 }
adaption: { method: r, flips: true, migration: true }
expect:
  - name: Energy on the first mesh
    value: steps[1].monitors.potential
    expected: 57.051
    tolerance: 0.0001
    source: Mosler (2007), section 4.7.2
    kind: printed
  - name: Adapted energy
    value: results.potential
    expected: 52.2553
    tolerance: 2%
    source: Mosler (2007), section 4.7.2. The problem has many local minima
    kind: printed
