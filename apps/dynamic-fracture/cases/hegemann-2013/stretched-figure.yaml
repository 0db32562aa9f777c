fissura: 1
analysis: dynamic-fracture
title: A figure whose arms are torn off
description: >-
  After Hegemann (2013), Figure 4.10, with its material as printed.
standIn: A figure of primitives for the armadillo, on a coarse grid. The rate of loading is ours.
model: solid
grid: { size: [1, 1, 0.4], cells: [20, 20, 8] }
bodies:
  - shapes:
      - ellipse: { center: [0.5, 0.52, 0.2], semiAxes: [0.17, 0.22, 0.14] }
      - sphere: { center: [0.5, 0.82, 0.2], radius: 0.11 }
      - capsule: { from: [-0.1, 0.62, 0.2], to: [1.1, 0.62, 0.2], radius: 0.075 }
      - capsule: { from: [0.42, 0.4, 0.2], to: [0.3, -0.1, 0.2], radius: 0.075 }
      - capsule: { from: [0.58, 0.4, 0.2], to: [0.7, -0.1, 0.2], radius: 0.075 }
    young: 1e5
    poisson: 0.3
    density: 1.1
    resistance: 3000 + 1e6 * max(0, 0.2 - abs(x - 0.5))
supports:
  - { on: left, x: -0.25, y: 0, z: 0 }
  - { on: right, x: 0.25, y: 0, z: 0 }
  - { on: bottom, x: 0, y: 0, z: 0 }
loading: { duration: 0.04, steps: 40 }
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
    source: Hegemann (2013), Figure 4.10; qualitative
    kind: described
