fissura: 1
analysis: material-point
title: One long isochoric step
description: >-
  Model I of Mosler (2010), stretched to a logarithmic strain of 0.1 in one step. The minimiser has xx minus yy at
  472.840, the return mapping at 438.375, and the exact solution at 475.092.
standIn: The path is ours, with the paper's material.
materials:
  - shearModulus: 80000
    bulkModulus: 173333
    plasticity:
      yieldStress: 300
      kinematic: { law: armstrong-frederick, c: 1900, b: 8.5 }
      integrator: variational
deformation:
  to:
    - [[1.1051709180756477, 0, 0], [0, 0.951229424500714, 0], [0, 0, 0.951229424500714]]
  steps: 1
expect:
  - name: Axial stress, two thirds of that difference
    value: steps[1].kirchhoff[0][0]
    expected: 315.227
    tolerance: 0.007
    source: A separate minimisation of the same incremental energy
    kind: independent
