fissura: 1
analysis: dynamic-fracture
title: Bars that fall on a dome
description: >-
  After Hegemann (2013), Figure 4.7, with its material as printed.
standIn: The geometry and the rate of loading are ours, on a coarse grid.
model: solid
grid: { size: [1.2, 1.2, 1.2], cells: [16, 16, 16] }
bodies:
  - {
      shapes: [{ box: [[0.04, 0.51, 0.285], [1.16, 0.69, 0.465]] }],
      young: 1e8,
      poisson: 0.3,
      density: 1.1,
      velocity: [0, -20, 0],
    }
  - {
      shapes: [{ box: [[0.04, 0.51, 0.735], [1.16, 0.69, 0.915]] }],
      young: 1e8,
      poisson: 0.3,
      density: 1.1,
      velocity: [0, -20, 0],
    }
  - {
      shapes: [{ box: [[0.285, 0.885, 0.04], [0.465, 1.065, 1.16]] }],
      young: 1e8,
      poisson: 0.3,
      density: 1.1,
      velocity: [0, -20, 0],
    }
  - {
      shapes: [{ box: [[0.735, 0.885, 0.04], [0.915, 1.065, 1.16]] }],
      young: 1e8,
      poisson: 0.3,
      density: 1.1,
      velocity: [0, -20, 0],
    }
rigidBodies:
  - { plane: { point: [0, 0, 0], normal: [0, 1, 0] }, friction: 0.2 }
  - { sphere: { center: [0.6, 0, 0.6], radius: 0.4 } }
gravity: [0, -9.81, 0]
collisions: { spacing: 1, straining: false }
solver: { linear: direct }
loading: { duration: 0.018, steps: 60 }
output: { every: 4 }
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
    expected: 4
    tolerance: 0
    source: Bodies without a resistance do not break
    kind: described
