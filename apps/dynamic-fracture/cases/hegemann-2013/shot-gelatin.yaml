fissura: 1
analysis: dynamic-fracture
title: A bullet through gelatin
description: >-
  After Hegemann (2013), Figure 4.16, with its material as printed.
standIn: The geometry is ours, on a coarse grid.
model: solid
grid: { size: [1, 1, 1], cells: [12, 12, 12] }
bodies:
  - shapes: [{ box: [[0.12, -1, 0.12], [0.88, 0.88, 0.88]] }]
    young: 5e4
    poisson: 0.3
    density: 1.1
    resistance: 1e4
rigidBodies:
  - { sphere: { center: [0.5, 0.5, 1.1], radius: 0.15 }, velocity: [0, 0, -100] }
supports:
  - { on: bottom, x: 0, y: 0, z: 0 }
collisions: { spacing: 1 }
loading: { duration: 0.01, steps: 60 }
output: { every: 2 }
verify: full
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
    source: Hegemann (2013), Figure 4.16; qualitative
    kind: described
