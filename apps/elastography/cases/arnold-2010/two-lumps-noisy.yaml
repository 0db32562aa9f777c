fissura: 1
analysis: elastography
title: Two lumps, from noisy data with a gap
description: >-
  The test of two-lumps.yaml, with 1% of noise on the displacements from the finer mesh, and a shadow without data.
standIn: The geometry, supports and load are ours, since the paper gives them only in a figure. The moduli are its own.
mesh:
  rectangle: { size: [1, 1], cells: [8, 8], element: tri6, pattern: crossed }
materials:
  - { shearModulus: 1, poisson: 0.48 }
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: top, x: 0, y: -0.05 }
known:
  - { shearModulus: 1 }
  - { shearModulus: 5, circle: { center: [0.35, 0.6], radius: 0.15 } }
  - { shearModulus: 3, circle: { center: [0.7, 0.3], radius: 0.1 } }
regions:
  largeLump: { circle: { center: [0.35, 0.6], radius: 0.12 } }
  smallLump: { circle: { center: [0.7, 0.3], radius: 0.08 } }
measurements: { file: two-lumps.csv, columns: [x, y, noisy], noise: 0.0002975 }
inversion: { rounds: 4, clusters: 30 }
expect:
  - name: Error of the moduli
    value: results.modulusError
    expected: 0
    tolerance: 0.305
    source: No worse than the uniform mesh of Arnold and others (2010), table 2, at 1% noise
    kind: printed
  - name: Misfit
    value: results.misfit
    expected: 0.01
    tolerance: 5%
    source: The noise that was added
    kind: closed-form
