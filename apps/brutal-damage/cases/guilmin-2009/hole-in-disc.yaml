fissura: 1
analysis: brutal-damage
title: Hole in a disc
description: The rim of a disc is tilted. The hole gives way at the two points that lie across the tilt.
standIn: A shape that has a closed form. The thesis has no such example.
model: antiplane
boundary:
  circle: { center: [0, 0], radius: 4 }
  holes:
    - circle: { center: [0, 0], radius: 1 }
materials:
  - { shearModulus: 1, criticalEnergy: 1, surfaceEnergy: 0.5 }
supports:
  - { on: outline, z: x }
expect:
  - name: Load at which the hole begins to grow
    value: results.onsetLoadFactor
    expected: 0.92015
    tolerance: 0.1%
    source: Closed form, (17/16) √((Yc + γc/a) / 2)
    kind: closed-form
  - name: Where it begins
    value: abs(results.onsetY)
    expected: 1
    tolerance: 0.001
    source: Closed form
    kind: closed-form
