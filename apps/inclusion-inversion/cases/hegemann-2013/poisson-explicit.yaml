fissura: 1
analysis: inclusion-inversion
title: Poisson's equation, with the explicit updates of the thesis
description: >-
  Hegemann (2013), Algorithm 3.1 with its explicit updates, and a fixed penalty, weight and step. The data are exact
  and made on the same grid, so this tests the algorithm and not its accuracy on measurements.
standIn: The sizes and places of the square and the ellipse are ours, on a coarser grid than the thesis's.
model: poisson
mesh: { rectangle: { size: [1, 1], cells: [32, 32] } }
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
synthetic: { cells: [32, 32] }
inversion:
  { coefficientUpdate: explicit, penalty: 1e-3, perimeter: 1e-7, step: 9.375, mostIterations: 3000, tolerance: 0.005 }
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
