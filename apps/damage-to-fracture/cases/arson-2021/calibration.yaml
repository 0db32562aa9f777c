fissura: 1
analysis: damage-to-fracture
title: Calibration from triaxial curves
description: >-
  In megapascals and millimetres. The two curves are synthetic: this model made them from stand-in parameters for granite,
  and 0.3% of noise was added. They show that the fit finds known values, and say nothing of real rock.
standIn: The curves, which this model made from recalled parameters for granite, with 0.3% of noise.
materials:
  - young: 40000
    poisson: 0.3
    dsid: { a1: 1.26e-7, a2: 1e-4, a3: -1.26e-6, a4: 2.51e-7, threshold: 0.3, hardening: 2.2, friction: 0.1 }
calibration:
  tests:
    - { file: synthetic-10.csv, columns: [1, 2, 3], confinement: 10, length: 100 }
    - { file: synthetic-30.csv, columns: [1, 2, 3], confinement: 30, length: 100 }
  ranges: { young: [2e4, 2e5], poisson: [0.05, 0.4], a2: [1e-5, 2e-4], threshold: [0.02, 0.5], friction: [0.05, 0.5] }
expect:
  - name: Young's modulus
    value: results.young
    expected: 68000
    tolerance: 5%
    source: The value that made the curves
    kind: closed-form
  - name: a2
    value: results.a2
    expected: 3.94e-5
    tolerance: 5%
    source: The value that made the curves
    kind: closed-form
  - name: Threshold
    value: results.threshold
    expected: 0.11
    tolerance: 5%
    source: The value that made the curves
    kind: closed-form
  - name: Softening energy
    value: results.softeningEnergy
    expected: 60
    tolerance: 5%
    source: The value that made the curves
    kind: closed-form
