fissura: 1
analysis: elastography
title: Two lumps, from clean data
description: >-
  The compression test of Arnold, Reichling, Bruhns and Mosler (2010), with their moduli on a geometry of our own. The axial
  displacements were computed on 14,884 cells that share no line with these.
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
measurements: { file: two-lumps.csv }
inversion: { rounds: 4, clusters: 30 }
expect:
  - name: Error of the moduli
    value: results.modulusError
    expected: 0
    tolerance: 0.251
    source: No worse than the uniform mesh of Arnold and others (2010), table 2
    kind: printed
  - name: Modulus of the large lump
    value: results.largeLump
    expected: 5
    tolerance: 15%
    source: The phantom from which the data were computed
    kind: closed-form
