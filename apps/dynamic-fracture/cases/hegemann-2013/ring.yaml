fissura: 1
analysis: dynamic-fracture
title: A ring that hits the ground
description: >-
  After Hegemann (2013), Figure 4.5, with its material as printed.
standIn: The geometry and the rate of loading are ours, on a coarse grid.
model: plane-strain
grid: { size: [1, 1], cells: [40, 40] }
bodies:
  - shapes: [{ circle: { center: [0.5, 0.5], radius: 0.44 } }]
    holes: [{ circle: { center: [0.5, 0.5], radius: 0.3 } }]
    young: 5e6
    poisson: 0.3
    density: 3.1
    resistance: 5000
    velocity: [0, -60]
rigidBodies:
  - { plane: { point: [0, 0], normal: [0, 1] }, friction: 0.1 }
loading: { duration: 0.008, steps: 80 }
expect:
  - name: Mass at the end, over that at the start
    value: results.massRatio
    expected: 1
    tolerance: 1e-9
    source: Conservation of mass
    kind: closed-form
  - name: Some of the body is shed, and not all
    value: results.shedShare
    expected: 0.45
    tolerance: 0.445
    source: Hegemann (2013), Figure 4.5; qualitative
    kind: described
