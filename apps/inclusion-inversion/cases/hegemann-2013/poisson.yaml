fissura: 1
analysis: inclusion-inversion
title: A square and an ellipse, from Poisson's equation
description: >-
  Hegemann (2013), 3.4.1. The data are made on a finer grid, with 1% of noise.
standIn: The sizes and places of the square and the ellipse are ours, on a coarser grid than the thesis's.
model: poisson
mesh: { rectangle: { size: [1, 1], cells: [64, 64] } }
supports:
  - { on: left, value: 0 }
  - { on: right, value: 0 }
  - { on: bottom, value: 0 }
  - { on: top, value: 0 }
source: 1
matrix: { coefficient: 2 }
inclusion: { coefficient: 3 }
known:
  matrix: { coefficient: 1 }
  inclusion:
    coefficient: 5
    shapes:
      - box: [[0.18, 0.2], [0.48, 0.5]]
      - ellipse: { center: [0.7, 0.72], semiAxes: [0.16, 0.1] }
synthetic: { cells: [255, 255], noise: 0.01 }
verify: full
expect:
  - name: β of the inclusions
    value: results.inclusionCoefficient
    expected: 5
    tolerance: 5%
    source: Hegemann (2013), Table 3.1
    kind: closed-form
  - name: β of the matrix
    value: results.matrixCoefficient
    expected: 1
    tolerance: 1%
    source: Hegemann (2013), Table 3.1
    kind: closed-form
  - name: Area in only one of the found and the true shape, over the true area
    value: results.shapeError
    expected: 0
    tolerance: 0.15
    source: The phantom
    kind: closed-form
  - name: The first circle has split
    value: results.inclusions
    expected: 2
    tolerance: 0
    source: The phantom
    kind: closed-form
