fissura: 1
analysis: inelastic-solid
title: Stretched slab, adapted in four ways
description: >-
  The slab of Mosler (2007), section 4.6.1, stretched by half. The report compares uniform refinement with r-, h- and
  hr-adaption.
standIn: The size and the supports are inferred. They give the printed energy on the first mesh.
model: solid
mesh:
  box: { size: [1, 1, 0.25], cells: [4, 4, 1], element: tet4, pattern: crossed }
materials:
  - { young: 21000, poisson: 0.3, elasticity: neo-hooke }
supports:
  - { on: left, x: 0, y: 0, z: 0 }
  - { on: right, x: 0.5, y: 0, z: 0 }
loading: { to: [1], steps: 1 }
adaption: { method: hr, mostNodes: 260, compare: [uniform, r, h] }
monitors:
  force: { reaction: right, component: x }
expect:
  - name: Energy on the first mesh
    value: steps[1].monitors.potential
    expected: 577.859
    tolerance: 0.001
    source: Mosler (2007), section 4.6.1
    kind: printed
  - name: Energy with moved nodes
    value: results.rPotential
    expected: 562.3
    tolerance: 3.7
    source: Mosler (2007), section 4.6.1. The problem has many local minima
    kind: printed
  - name: Energy with halved edges
    value: results.hPotential
    expected: 558.83
    tolerance: 0.2
    source: A separate finite element calculation, with 258 nodes
    kind: independent
