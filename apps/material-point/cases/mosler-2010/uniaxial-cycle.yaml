fissura: 1
analysis: material-point
title: Steel CK15 pulled and reversed
description: >-
  Model I of Mosler (2010), in MPa, to a plastic strain of 0.1 and back to -0.1.
standIn: The amplitude is ours, with the paper's material.
materials:
  - shearModulus: 80000
    bulkModulus: 173333
    plasticity:
      yieldStress: 300
      kinematic: { law: armstrong-frederick, c: 1900, b: 8.5 }
path:
  to:
    - strain: { xx: 0.102294 }
    - strain: { xx: -0.103 }
  steps: [400, 800]
expect:
  - name: Stress at a plastic strain of 0.02
    value: steps[*].monitors.stressXX at steps[*].monitors.plasticStrain = 0.02
    expected: 351.457
    tolerance: 0.2%
    source: Closed form
    kind: closed-form
  - name: Stress back at no plastic strain
    value: steps[*].monitors.stressXX at steps[*].monitors.plasticStrain = 0.2
    expected: -414.569
    tolerance: 0.2%
    source: Closed form
    kind: closed-form
  - name: Stress at a plastic strain of -0.1
    value: steps[*].monitors.stressXX at steps[*].monitors.plasticStrain = 0.3
    expected: -517.556
    tolerance: 0.2%
    source: Closed form
    kind: closed-form
