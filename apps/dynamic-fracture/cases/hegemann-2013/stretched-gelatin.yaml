fissura: 1
analysis: dynamic-fracture
title: Gelatin, stretched until it tears
description: >-
  After Hegemann (2013), Figure 4.8, with its material as printed.
standIn: The geometry and the rate of loading are ours, on a coarse grid.
model: solid
grid: { size: [1, 0.5, 0.5], cells: [16, 8, 8] }
bodies:
  - shapes: [{ capsule: { from: [-1, 0.25, 0.25], to: [2, 0.25, 0.25], radius: 0.17 } }]
    holes: [{ sphere: { center: [0.5, 0.47, 0.25], radius: 0.18 } }]
    young: 1e5
    poisson: 0.3
    density: 1.1
    resistance: 1e5
supports:
  - { on: left, x: -0.8, y: 0, z: 0 }
  - { on: right, x: 0.8, y: 0, z: 0 }
loading: { duration: 0.05, steps: 50 }
surfaces: true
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
    source: Hegemann (2013), Figure 4.8
    kind: described
