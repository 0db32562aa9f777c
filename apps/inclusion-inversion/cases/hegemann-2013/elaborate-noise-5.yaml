fissura: 1
analysis: inclusion-inversion
title: An elaborate shape in a stretched plate, with 5% of noise
description: >-
  Hegemann (2013), Table 3.7. The data are made on a finer grid. Only displacements are prescribed, so they fix the
  ratio of the moduli and not their size.
standIn: An outline of our own for the elaborate shape, on a coarser grid than the thesis's.
model: plane-strain
mesh: { rectangle: { size: [1, 1], cells: [64, 64] } }
supports:
  - { on: left, x: -0.02, y: -0.01 }
  - { on: right, x: 0.02, y: 0.01 }
matrix: { young: 80, poisson: 0.35 }
inclusion: { young: 230, poisson: 0.3 }
known:
  matrix: { young: 117, poisson: 0.33 }
  inclusion:
    young: 200
    poisson: 0.28
    shapes:
      - capsule: { from: [0.27, 0.27], to: [0.27, 0.7], radius: 0.08 }
      - capsule: { from: [0.27, 0.7], to: [0.5, 0.45], radius: 0.07 }
      - capsule: { from: [0.5, 0.45], to: [0.73, 0.7], radius: 0.07 }
      - capsule: { from: [0.73, 0.7], to: [0.73, 0.4], radius: 0.08 }
      - circle: { center: [0.6, 0.2], radius: 0.08 }
synthetic: { cells: [255, 255], noise: 0.05 }
verify: full
expect:
  - name: Ratio of the Young's moduli
    value: results.ratio
    expected: 1.7094
    tolerance: 5%
    source: The exact values of Hegemann (2013), Table 3.7
    kind: closed-form
  - name: Poisson's ratio of the inclusions
    value: results.inclusionPoisson
    expected: 0.28
    tolerance: 0.01
    source: The exact values of Hegemann (2013), Table 3.7
    kind: closed-form
  - name: Poisson's ratio of the matrix
    value: results.matrixPoisson
    expected: 0.33
    tolerance: 0.005
    source: The exact values of Hegemann (2013), Table 3.7
    kind: closed-form
  - name: Area in only one of the found and the true shape, over the true area
    value: results.shapeError
    expected: 0
    tolerance: 0.15
    source: The phantom
    kind: closed-form
