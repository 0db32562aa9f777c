fissura: 1
analysis: material-point
title: Steel CK15 in simple shear
description: >-
  Model II of Mosler (2010), in MPa. Small-strain theory would saturate at 331.26.
standIn: The amount of shear is ours, with the paper's material.
materials:
  - shearModulus: 80000
    bulkModulus: 173333
    plasticity:
      yieldStress: 300
      kinematic: { law: center-configuration, c: 1900, b: 8.5 }
deformation:
  to:
    - [[1, 1, 0], [0, 1, 0], [0, 0, 1]]
  steps: 1000
expect:
  - name: Stress at a shear of 0.1
    value: steps[100].monitors.stressXY
    expected: 242.95
    tolerance: 0.3%
    source: A separate integration of the rate equations
    kind: independent
  - name: Stress at a shear of 0.5
    value: steps[500].monitors.stressXY
    expected: 320.7
    tolerance: 0.3%
    source: A separate integration of the rate equations
    kind: independent
  - name: Stress at a shear of 1
    value: steps[1000].monitors.stressXY
    expected: 326.79
    tolerance: 0.3%
    source: A separate integration of the rate equations
    kind: independent
