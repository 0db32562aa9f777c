fissura: 1
analysis: dynamic-fracture
title: A bullet through a plastic wall
description: >-
  After Hegemann (2013), Figure 4.11, with its material as printed. Sound crosses one cell in a step. The
  collisions still overstate the strain before the wall breaks, and the run warns of that.
standIn: The geometry, the plastic limits and the grains are ours, on a coarse grid.
model: solid
grid: { size: [1, 1, 0.25], cells: [12, 12, 3] }
bodies:
  - shapes: [{ box: [[-1, -1, 0.05], [2, 2, 0.2]] }]
    young: 5e6
    poisson: 0.3
    density: 1.1
    resistance: 1e6
    elasticLimit: 1.2
    plasticLimit: 1.3
rigidBodies:
  - { sphere: { center: [0.5, 0.5, -0.15], radius: 0.15 }, velocity: [0, 0, 100] }
supports:
  - { on: left, x: 0, y: 0, z: 0 }
  - { on: right, x: 0, y: 0, z: 0 }
  - { on: bottom, x: 0, y: 0, z: 0 }
  - { on: top, x: 0, y: 0, z: 0 }
front: { grainSize: 0.2 }
collisions: { spacing: 1 }
loading: { duration: 0.009, steps: 270 }
output: { every: 15 }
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
    source: Hegemann (2013), Figure 4.11; qualitative
    kind: described
