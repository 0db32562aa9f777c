fissura: 1
analysis: crack-kinematics
title: A growing disc
description: >-
  Section 3.3.2 of Le Cren, Martin, Massin and Moës: three equal planar steps, by the hybrid update.
standIn: A structured mesh, in place of the paper's unstructured ones.
method: level-sets
mesh:
  box: { origin: [-1, -1, -0.125], size: [2, 2, 0.25], cells: [32, 32, 4], element: tet4 }
cracks:
  - disc: { center: [0, 0, 0], normal: [0, 0, 1], radius: 0.5 }
growth: { steps: 3, increment: 0.05 }
reference:
  cracks:
    - patch:
        at: [(0.5 + 0.05 * t) * u * cos(2 * pi * v), (0.5 + 0.05 * t) * u * sin(2 * pi * v), 0]
        divisions: [4, 200]
expect:
  - name: The crack is within a quarter of a cell of the disc
    value: steps[-1].monitors.excess
    expected: 0
    tolerance: 0.0156
    source: A disc of radius 0.65 (eq. 47)
    kind: closed-form
  - name: The disc is within a quarter of a cell of the crack
    value: steps[-1].monitors.gap
    expected: 0
    tolerance: 0.0156
    source: A disc of radius 0.65 (eq. 47)
    kind: closed-form
  - name: Length of the front
    value: steps[-1].monitors.frontLength
    expected: 4.0841
    tolerance: 1%
    source: A disc of radius 0.65 (eq. 47)
    kind: closed-form
