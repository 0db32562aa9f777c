fissura: 1
analysis: inclusion-inversion
title: A square and an ellipse in a stretched plate, with 5% of noise
description: >-
  Hegemann (2013), Table 3.3. The data are made on a finer grid. Only displacements are prescribed, so they fix the
  ratio of the moduli and not their size.
standIn: The sizes and places of the square and the ellipse are ours, on a coarser grid than the thesis's.
model: plane-strain
mesh: { rectangle: { size: [1, 1], cells: [64, 64] } }
supports:
  - { on: left, x: -0.01, y: 0 }
  - { on: right, x: 0.01, y: 0 }
matrix: { young: 150, poisson: 0.3 }
known:
  matrix: { young: 117, poisson: 0.33 }
  inclusion:
    young: 200
    poisson: 0.28
    shapes:
      - box: [[0.18, 0.2], [0.48, 0.5]]
      - ellipse: { center: [0.7, 0.72], semiAxes: [0.16, 0.1] }
synthetic: { cells: [255, 255], noise: 0.05 }
verify: full
expect:
  - name: Ratio of the Young's moduli
    value: results.ratio
    expected: 1.7094
    tolerance: 5%
    source: The exact values of Hegemann (2013), Table 3.3
    kind: closed-form
  - name: Poisson's ratio of the inclusions
    value: results.inclusionPoisson
    expected: 0.28
    tolerance: 0.01
    source: The exact values of Hegemann (2013), Table 3.3
    kind: closed-form
  - name: Poisson's ratio of the matrix
    value: results.matrixPoisson
    expected: 0.33
    tolerance: 0.005
    source: The exact values of Hegemann (2013), Table 3.3
    kind: closed-form
  - name: Area in only one of the found and the true shape, over the true area
    value: results.shapeError
    expected: 0
    tolerance: 0.15
    source: The phantom
    kind: closed-form
