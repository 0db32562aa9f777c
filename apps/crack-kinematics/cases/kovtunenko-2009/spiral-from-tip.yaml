fissura: 1
analysis: crack-kinematics
title: A spiral crack, from the velocity of its tip
description: >-
  Example 1 of Kovtunenko, Kunisch and Ring, with the velocity known only at the tip and extended ahead of it.
mesh:
  rectangle: { size: [1, 1], cells: [100, 100] }
cracks:
  - curve:
      at:
        - 0.5 + 0.5 * (2 - 1.1 * u) * cos(4 * pi * (2 - 1.1 * u))
        - 0.5 + 0.5 * (2 - 1.1 * u) * sin(4 * pi * (2 - 1.1 * u))
      divisions: 2000
tips:
  - at: [0.639058, 0.072025]
    velocity:
      - -0.5 * (x - 0.5) / max(hypot(x - 0.5, y - 0.5), 1e-12) + 4 * pi * (y - 0.5)
      - -0.5 * (y - 0.5) / max(hypot(x - 0.5, y - 0.5), 1e-12) - 4 * pi * (x - 0.5)
time: { to: 0.45, steps: 9, increment: 0.001 }
implicit: { boundary: held, dissipation: local }
reference:
  cracks:
    - curve:
        at:
          - 0.5 + 0.5 * (2 - (1.1 + t) * u) * cos(4 * pi * (2 - (1.1 + t) * u))
          - 0.5 + 0.5 * (2 - (1.1 + t) * u) * sin(4 * pi * (2 - (1.1 + t) * u))
        divisions: 2000
  where: hypot(x - 0.5, y - 0.5) < 0.45
expect:
  - name: The shadow is within 4 cells of the spiral
    value: steps[-1].monitors.excess
    expected: 0
    tolerance: 0.04
    source: The spiral of eq. 21
    kind: closed-form
  - name: The spiral is within 4 cells of the shadow
    value: steps[-1].monitors.gap
    expected: 0
    tolerance: 0.04
    source: The spiral of eq. 21
    kind: closed-form
