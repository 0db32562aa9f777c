fissura: 1
analysis: dynamic-fracture
title: A figure hit by two spheres in turn
description: >-
  After Hegemann (2013), Figure 4.14, with its material as printed. Sound crosses several cells in a step, so the
  collisions overstate the strain, and the scene is only a picture.
standIn: A figure of primitives for the armadillo, with grains of our own, on a coarse grid.
model: solid
grid: { size: [1, 1, 0.4], cells: [20, 20, 8] }
bodies:
  - shapes:
      - ellipse: { center: [0.5, 0.52, 0.2], semiAxes: [0.17, 0.22, 0.14] }
      - sphere: { center: [0.5, 0.82, 0.2], radius: 0.11 }
      - capsule: { from: [0.12, 0.62, 0.2], to: [0.88, 0.62, 0.2], radius: 0.075 }
      - capsule: { from: [0.42, 0.4, 0.2], to: [0.3, -0.1, 0.2], radius: 0.075 }
      - capsule: { from: [0.58, 0.4, 0.2], to: [0.7, -0.1, 0.2], radius: 0.075 }
    young: 2e9
    poisson: 0.3
    density: 1.1
    resistance: 1e6
rigidBodies:
  - { sphere: { center: [0.8, 0.62, 0], radius: 0.1 }, velocity: [0, 0, 100] }
  - { sphere: { center: [0.5, 0.55, -0.16], radius: 0.1 }, velocity: [0, 0, 100] }
supports:
  - { on: bottom, x: 0, y: 0, z: 0 }
front: { grainSize: 0.15 }
solver: { linear: direct }
loading: { duration: 0.001, steps: 40 }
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
    source: Hegemann (2013), Figure 4.14; qualitative
    kind: described
