fissura: 1
analysis: brutal-damage
title: Elliptical hole in an infinite medium
description: >-
  Remote shear across an ellipse whose axes are as 3 to 1, which raises the stress at its ends four times. The ends
  grow straight on.
standIn: A shape that has a closed form. The thesis has no such example.
model: antiplane
boundary:
  infinite: true
  holes:
    - ellipse: { center: [0, 0], radii: [3, 1], angle: 30 }
materials:
  - { shearModulus: 2, criticalEnergy: 1, surfaceEnergy: 1 }
loads:
  - remoteStress: [-0.5, 0.8660254]
growth: { steps: 30 }
output: { every: 10 }
expect:
  - name: Load at which the hole begins to grow
    value: results.onsetLoadFactor
    expected: 1
    tolerance: 0.5%
    source: Closed form, √(2 μ (Yc + γc a/b²)) / (1 + a/b)
    kind: closed-form
