fissura: 1
analysis: material-point
title: Fitting a back stress to a curve
description: >-
  Three constants are fitted to a test that is pulled and reversed. The fit must find again a yield stress of 300,
  c = 20000 and a rate of 150.
standIn: A table from the closed form, for a measured curve.
strain: small
materials:
  - young: 70000
    poisson: 0.3
    plasticity:
      yieldStress: 200
      kinematic: { law: armstrong-frederick, c: 5000, rate: 50 }
fit:
  parameters: [plasticity.yieldStress, plasticity.kinematic.c, plasticity.kinematic.rate]
  curves:
    - { file: reversed-test.csv }
expect:
  - name: Yield stress
    value: results.fittedYieldStress
    expected: 300
    tolerance: 1%
    source: The closed form that made the table
    kind: closed-form
  - name: Modulus
    value: results.fittedKinematicC
    expected: 20000
    tolerance: 1%
    source: The closed form that made the table
    kind: closed-form
  - name: Rate of recovery
    value: results.fittedKinematicRate
    expected: 150
    tolerance: 1%
    source: The closed form that made the table
    kind: closed-form
