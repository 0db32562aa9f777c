fissura: 1
analysis: inelastic-solid
title: Clamped block pulled plastically
description: >-
  The finite-strain J2 update of Mosler (2007), in plain bricks as CalculiX has them. They lock a little, so
  "volume: mean" gives a lower and better force.
standIn: The block and its material are ours.
model: solid
volume: pointwise
mesh:
  box: { size: [1, 2, 1], cells: [6, 12, 6], element: hex8 }
materials:
  - young: 200000
    poisson: 0.3
    plasticity:
      yieldStress: 300
      isotropic: { law: linear, modulus: 2000 }
supports:
  - { on: bottom, x: 0, y: 0, z: 0 }
  - { on: top, x: 0, y: 0.1, z: 0 }
loading: { to: [1], steps: 10, tolerance: 0.0001 }
monitors:
  force: { reaction: top, component: y }
  elongation: { displacement: top, component: y }
expect:
  - name: Force
    value: steps[-1].monitors.force
    expected: 453.44
    tolerance: 1%
    source: CalculiX 2.20, with C3D8 on the same mesh
    kind: independent
