fissura: 1
analysis: material-point
title: Low-cycle fatigue at a point
description: >-
  The ductile and brittle damage of Kintzel and Mosler (2011), under fully reversed strain, in MPa.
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
cycling:
  amplitude: { strain: { xx: 0.01 } }
  stepsPerCycle: 100
expect:
  - name: Life
    value: results.life
    expected: 56.11
    tolerance: 0.1%
    source: A separate one-dimensional integration of the same equations, at 100 steps a cycle
    kind: independent
  - name: Brittle part of the damage
    value: steps[-1].monitors.brittleDamage
    expected: 0.0622
    tolerance: 0.002
    source: A separate one-dimensional integration of the same equations
    kind: independent
