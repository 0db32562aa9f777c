fissura: 1
analysis: dynamic-fracture
title: Two hard bullets that meet
description: >-
  After Hegemann (2013), Figure 4.12, with its material as printed. Sound crosses several cells in a step, so the
  collisions overstate the strain, and the scene is only a picture.
standIn: The geometry, the resistance and the speeds are ours, on a coarse grid.
model: solid
grid: { size: [0.1, 0.04, 0.04], cells: [25, 10, 10] }
bodies:
  - shapes: [{ capsule: { from: [0.015, 0.018, 0.02], to: [0.031, 0.018, 0.02], radius: 0.013 } }]
    young: 1e10
    poisson: 0.3
    density: 1.3
    resistance: 2e6
    velocity: [100, 0, 0]
  - shapes: [{ capsule: { from: [0.069, 0.022, 0.02], to: [0.085, 0.022, 0.02], radius: 0.013 } }]
    young: 1e10
    poisson: 0.3
    density: 1.3
    resistance: 2e6
    velocity: [-100, 0, 0]
solver: { linear: direct }
loading: { duration: 1.4e-4, steps: 14 }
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
    source: Hegemann (2013), Figure 4.12; qualitative
    kind: described
  - name: Momentum across the flight
    value: max(abs(steps[*].monitors.momentumY))
    expected: 0
    tolerance: 1e-12
    source: Conservation of momentum; each bullet carries 0.0023
    kind: closed-form
