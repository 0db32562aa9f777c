fissura: 1
analysis: inelastic-solid
title: Round bar in low-cycle fatigue
description: >-
  The gauge section of the bar of Kintzel and Mosler (2011), under fully reversed strain, in MPa.
standIn: The size, and all constants but the share of 0.86, are ours. They describe no real alloy.
model: axisymmetric
mesh:
  rectangle: { size: [5, 10], cells: [2, 2], element: quad4 }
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
supports:
  - { on: left, x: 0 }
  - { on: bottom, y: 0 }
  - { on: top, y: 10 }
cycling: { amplitude: 0.02, cycles: 30, stepsPerCycle: 100 }
output: { every: 25 }
monitors:
  force: { reaction: top, component: y }
  elongation: { displacement: top, component: y }
expect:
  - name: Life
    value: results.life
    expected: 15.98
    tolerance: 0.2%
    source: A separate one-dimensional integration of the same equations, at 100 steps a cycle
    kind: independent
