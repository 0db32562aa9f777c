fissura: 1
analysis: material-point
title: Power-law hardening at finite strain
description: >-
  The material of the indented block of Mosler (2007), table 6.1, pulled to a logarithmic strain of 0.5.
standIn: A uniaxial test, for the indented block.
materials:
  - young: 200
    poisson: 0.2
    plasticity:
      yieldStress: 1
      isotropic: { law: power, strain: 0.0005, exponent: 0.1 }
path:
  to:
    - strain: { xx: 0.5 }
  steps: 250
expect:
  - name: Stress at a strain of 0.02
    value: steps[10].monitors.stressXX
    expected: 1.390859
    tolerance: 0.000001
    source: Closed form
    kind: closed-form
  - name: Stress at a strain of 0.1
    value: steps[50].monitors.stressXX
    expected: 1.684682
    tolerance: 0.000001
    source: Closed form
    kind: closed-form
  - name: Stress at a strain of 0.5
    value: steps[250].monitors.stressXX
    expected: 1.991456
    tolerance: 0.000001
    source: Closed form
    kind: closed-form
