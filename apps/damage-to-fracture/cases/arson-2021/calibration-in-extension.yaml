fissura: 1
analysis: damage-to-fracture
title: Calibration of non-local damage from extension tests
description: >-
  In megapascals and millimetres, with compression positive. One specimen is pulled in direct tension and one under
  confinement. The curves are synthetic, so they show that the fit finds known values, and say nothing of real rock.
standIn: The curves, which are the closed forms of the damage and PPR laws for chosen parameters, with 0.3% of noise.
materials:
  - young: 20000
    poisson: 0.3
    damage: { onsetStrain: 5e-5, softeningStrain: 3e-3, length: 5 }
calibration:
  tests:
    - { file: extension-0.csv, columns: [1, 2, 3], confinement: 0, length: 50 }
    - { file: extension-2.csv, columns: [1, 2, 3], confinement: 2, length: 50 }
  ranges:
    young: [1e4, 1e5]
    poisson: [0.05, 0.4]
    onsetStrain: [2e-5, 5e-4]
    softeningStrain: [2e-4, 1e-2]
    shape: [1.5, 8]
expect:
  - name: Young's modulus
    value: results.young
    expected: 30000
    tolerance: 5%
    source: The value that made the curves
    kind: closed-form
  - name: Onset strain
    value: results.onsetStrain
    expected: 1e-4
    tolerance: 5%
    source: The value that made the curves
    kind: closed-form
  - name: Softening strain
    value: results.softeningStrain
    expected: 1e-3
    tolerance: 5%
    source: The value that made the curves
    kind: closed-form
  - name: Critical damage
    value: results.criticalDamage
    expected: 0.2
    tolerance: 5%
    source: The value that made the curves
    kind: closed-form
  - name: Softening energy
    value: results.softeningEnergy
    expected: 0.1
    tolerance: 5%
    source: The value that made the curves
    kind: closed-form
  - name: PPR shape
    value: results.shape
    expected: 3.5
    tolerance: 5%
    source: The value that made the curves
    kind: closed-form
