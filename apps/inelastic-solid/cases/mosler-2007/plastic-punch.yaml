fissura: 1
analysis: inelastic-solid
title: Punch on a plastic block
description: >-
  After Mosler (2007), section 6.9.2, but in plane strain and without hardening, where the limit pressure is
  known. The mesh is refined as the slip lines form, and the plastic strains are carried along.
standIn: A flat punch in plane strain on a perfectly plastic block, for the round punch on a hardening one.
verify: full
model: plane-strain
mesh:
  rectangle: { size: [1.5, 1], cells: [6, 4], element: tri6, pattern: crossed }
materials:
  - { young: 20000, poisson: 0.2, plasticity: { yieldStress: 1 } }
supports:
  - { on: left, x: 0 }
  - { on: right, x: 0 }
  - { on: bottom, x: 0, y: 0 }
  - { on: { box: [[0, 1], [0.25, 1]] }, x: 0, y: -0.001 }
loading: { to: [1], steps: 8 }
adaption: { rounds: 4, mostNodes: 900, refineAbove: 0.2 }
monitors:
  force: { reaction: { box: [[0, 1], [0.25, 1]] }, component: y }
  depth: { displacement: { point: [0, 1] }, component: y }
expect:
  - name: Limit force
    value: steps[-1].monitors.force
    expected: -0.74212
    tolerance: 2%
    source: Prandtl's pressure (2 + π) σ / √3 on half the punch
    kind: closed-form
