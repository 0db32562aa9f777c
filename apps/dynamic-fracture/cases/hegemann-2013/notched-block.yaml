fissura: 1
analysis: dynamic-fracture
title: A notched block, torn apart
description: >-
  After Hegemann (2013), Figure 4.4, with its material as printed.
standIn: The geometry and the rate of loading are ours, on a coarse grid.
model: plane-strain
grid: { size: [1, 0.6], cells: [40, 24] }
bodies:
  - shapes: [{ box: [[-1, 0.06], [2, 0.54]] }]
    holes: [{ polygon: [[0.43, 0.6], [0.5, 0.36], [0.57, 0.6]] }]
    young: 2e4
    poisson: 0.3
    density: 1.1
    resistance: 1e5
supports:
  - { on: left, x: -1.3, y: 0 }
  - { on: right, x: 1.3, y: 0 }
loading: { duration: 0.1, steps: 100 }
expect:
  - name: Mass at the end, over that at the start
    value: results.massRatio
    expected: 1
    tolerance: 1e-9
    source: Conservation of mass
    kind: closed-form
  - name: Healthy pieces at the end
    value: results.pieces
    expected: 2
    tolerance: 0
    source: Hegemann (2013), Figure 4.4
    kind: described
