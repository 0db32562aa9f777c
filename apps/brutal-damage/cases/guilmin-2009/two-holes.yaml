fissura: 1
analysis: brutal-damage
title: Two holes that merge
description: >-
  The square of Guilmin (2009). Growth starts at the facing poles, the ligament snaps, and the merged hole grows on
  across the load.
standIn: The holes and the material, which the thesis does not give.
model: antiplane
boundary:
  rectangle: { size: [1000, 1000] }
  holes:
    - circle: { center: [500, 420], radius: 60 }
    - circle: { center: [500, 580], radius: 60 }
  elementsPerLoop: 128
materials:
  - { shearModulus: 1, criticalEnergy: 1, surfaceEnergy: 20 }
supports:
  - { on: left, z: 100 }
  - { on: right, z: 0 }
growth: { steps: 43, increment: 3.9 }
output: { every: 10 }
monitors:
  flux: { reaction: left, component: z }
expect:
  - name: Load at which the holes begin to grow
    value: results.onsetLoadFactor
    expected: 5.7124
    tolerance: 0.5%
    source: An independent boundary element calculation, with a peak energy density of 0.04086
    kind: independent
  - name: Holes at the end
    value: steps[-1].monitors.fronts
    expected: 1
    tolerance: 0
    source: Guilmin (2009), whose holes have merged by step 43
    kind: described
