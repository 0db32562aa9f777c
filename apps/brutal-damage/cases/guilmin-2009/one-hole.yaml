fissura: 1
analysis: brutal-damage
title: One hole in a sheared square
description: >-
  The square of Guilmin (2009). The hole grows across the load into two rounded fingers, which reach the free sides and
  cut the square in two.
standIn: The holes and the material, which the thesis does not give.
model: antiplane
boundary:
  rectangle: { size: [1000, 1000] }
  holes:
    - circle: { center: [500, 500], radius: 100 }
materials:
  - { shearModulus: 1, criticalEnergy: 1, surfaceEnergy: 20 }
supports:
  - { on: left, z: 100 }
  - { on: right, z: 0 }
growth: { steps: 700, increment: 3.9 }
output: { every: 25 }
monitors:
  flux: { reaction: left, component: z }
expect:
  - name: Load at which the hole begins to grow
    value: results.onsetLoadFactor
    expected: 7.9817
    tolerance: 0.1%
    source: An independent boundary element calculation, with a peak energy density of 0.018836
    kind: independent
  - name: Fronts once the square is cut in two
    value: steps[-1].monitors.fronts
    expected: 2
    tolerance: 0
    source: Geometry
    kind: closed-form
verify: full
