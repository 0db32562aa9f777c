fissura: 1
analysis: dynamic-fracture
title: A thin sheet, shot from the side
description: >-
  After Hegemann (2013), Figure 4.13, with its material as printed. Sound crosses less than one collision cell in a
  step, so the collisions add no net energy.
standIn: The geometry is ours, on a coarse grid.
model: solid
grid: { size: [1, 0.8, 0.2], cells: [20, 16, 4] }
bodies:
  - shapes: [{ box: [[0.08, -1, 0.04], [0.92, 2, 0.16]] }]
    young: 1.3e6
    poisson: 0.3
    density: 0.5
    resistance: 1.5e4
rigidBodies:
  - { sphere: { center: [-0.1, 0.4, 0.1], radius: 0.1 }, velocity: [100, 0, 0] }
supports:
  - { on: bottom, x: 0, y: 0, z: 0 }
  - { on: top, x: 0, y: 0, z: 0 }
loading: { duration: 0.006, steps: 120 }
output: { every: 3 }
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
    source: Hegemann (2013), Figure 4.13; qualitative
    kind: described
