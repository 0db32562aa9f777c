fissura: 1
analysis: dynamic-fracture
title: Two rubber cubes that fall on the ground and on each other
description: >-
  After Hegemann (2013), Figure 4.6, with its material as printed.
standIn: The geometry and the rate of loading are ours, on a coarse grid.
model: solid
grid: { size: [0.7, 1.2, 0.7], cells: [12, 20, 12] }
bodies:
  - {
      shapes: [{ box: [[0.05, 0.15, 0.05], [0.45, 0.55, 0.45]] }],
      young: 1e8,
      poisson: 0.3,
      density: 1.1,
      velocity: [0, -20, 0],
    }
  - {
      shapes: [{ box: [[0.25, 0.75, 0.15], [0.65, 1.15, 0.55]] }],
      young: 1e8,
      poisson: 0.3,
      density: 1.1,
      velocity: [0, -25, 0],
    }
rigidBodies:
  - { plane: { point: [0, 0, 0], normal: [0, 1, 0] }, friction: 0.2 }
gravity: [0, -9.81, 0]
collisions: { spacing: 1, straining: false }
solver: { linear: direct }
loading: { duration: 0.016, steps: 40 }
output: { every: 2 }
verify: full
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
    source: Bodies without a resistance do not break
    kind: described
