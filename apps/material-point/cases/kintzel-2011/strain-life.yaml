fissura: 1
analysis: material-point
title: A strain-life curve
description: >-
  The model of Kintzel and Mosler (2011), in MPa, integrated cycle by cycle at each amplitude.
standIn: All constants but the share of 0.86 are ours, and describe no real alloy. The paper prints no others.
materials:
  - young: 70000
    poisson: 0.3
    plasticity:
      yieldStress: 300
      isotropic: { law: saturating, modulus: 1000, rate: 20 }
      kinematic:
        - { law: armstrong-frederick, c: 20000, rate: 400 }
        - { law: armstrong-frederick, c: 4000, rate: 80 }
        - { law: armstrong-frederick, c: 600, rate: 10 }
    damage:
      ductile: { exponent: 2, strength: 10 }
      brittle:
        exponent: 1.5
        strength: 1
        threshold: 0.01
        shift: { modulus: 20, rate: 2 }
        growth: { modulus: 0.05, rate: 1 }
      ductileShare: 0.86
      critical: 0.2
strainLife:
  amplitudes: [0.03, 0.02, 0.015, 0.01, 0.007]
  stepsPerCycle: 100
expect:
  - name: Life at an amplitude of 0.02
    value: steps[1].monitors.life
    expected: 16.0
    tolerance: 1%
    source: A separate one-dimensional integration of the same equations
    kind: independent
  - name: Life at an amplitude of 0.01
    value: steps[3].monitors.life
    expected: 56.2
    tolerance: 1%
    source: A separate one-dimensional integration of the same equations
    kind: independent
