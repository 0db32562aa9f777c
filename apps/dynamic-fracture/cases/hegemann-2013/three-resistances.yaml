fissura: 1
analysis: dynamic-fracture
title: Three bars of gelatin that differ in resistance
description: >-
  After Hegemann (2013), Figure 4.9: the less the resistance, the sooner a bar tears.
standIn: The geometry, the resistances and the rate of loading are ours, on a coarse grid.
model: solid
grid: { size: [1, 0.5, 1.5], cells: [16, 8, 24] }
bodies:
  - shapes: [{ capsule: { from: [-1, 0.25, 0.25], to: [2, 0.25, 0.25], radius: 0.17 } }]
    holes: [{ sphere: { center: [0.5, 0.47, 0.25], radius: 0.18 } }]
    young: 1e5
    poisson: 0.3
    density: 1.1
    resistance: 3e4
  - shapes: [{ capsule: { from: [-1, 0.25, 0.75], to: [2, 0.25, 0.75], radius: 0.17 } }]
    holes: [{ sphere: { center: [0.5, 0.47, 0.75], radius: 0.18 } }]
    young: 1e5
    poisson: 0.3
    density: 1.1
    resistance: 1e5
  - shapes: [{ capsule: { from: [-1, 0.25, 1.25], to: [2, 0.25, 1.25], radius: 0.17 } }]
    holes: [{ sphere: { center: [0.5, 0.47, 1.25], radius: 0.18 } }]
    young: 1e5
    poisson: 0.3
    density: 1.1
    resistance: 3e6
supports:
  - { on: left, x: -0.8, y: 0, z: 0 }
  - { on: right, x: 0.8, y: 0, z: 0 }
loading: { duration: 0.05, steps: 50 }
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
    expected: 5
    tolerance: 0
    source: The bars of 3e4 and 1e5 break at a strain of 0.77 and 1.41 at the latest; that of 3e6 would need 7.7
    kind: closed-form
