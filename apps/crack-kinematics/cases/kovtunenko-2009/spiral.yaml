fissura: 1
analysis: crack-kinematics
title: A spiral crack, as an implicit surface
description: >-
  Example 1 of Kovtunenko, Kunisch and Ring. The shadow stays on the spiral, but smearing loses the last turn.
mesh:
  rectangle: { size: [1, 1], cells: [100, 100] }
cracks:
  - curve:
      at:
        - 0.5 + 0.5 * (2 - 1.1 * u) * cos(4 * pi * (2 - 1.1 * u))
        - 0.5 + 0.5 * (2 - 1.1 * u) * sin(4 * pi * (2 - 1.1 * u))
      divisions: 2000
velocity:
  - -0.5 * (x - 0.5) / max(hypot(x - 0.5, y - 0.5), 1e-12) + 4 * pi * (y - 0.5)
  - -0.5 * (y - 0.5) / max(hypot(x - 0.5, y - 0.5), 1e-12) - 4 * pi * (x - 0.5)
time: { to: 0.9, steps: 10, increment: 0.001 }
implicit: { boundary: held }
reference:
  cracks:
    - curve:
        at:
          - 0.5 + 0.5 * (2 - (1.1 + t) * u) * cos(4 * pi * (2 - (1.1 + t) * u))
          - 0.5 + 0.5 * (2 - (1.1 + t) * u) * sin(4 * pi * (2 - (1.1 + t) * u))
        divisions: 2000
  where: hypot(x - 0.5, y - 0.5) < 0.45
expect:
  - name: The shadow is within 1.5 cells of the spiral throughout
    value: max(steps[*].monitors.excess)
    expected: 0
    tolerance: 0.015
    source: The spiral of eq. 21
    kind: closed-form
  - name: The spiral is within 2.5 cells of the shadow at t = 0.45
    value: steps[*].monitors.gap at steps[*].monitors.time = 0.45
    expected: 0
    tolerance: 0.025
    source: The spiral of eq. 21
    kind: closed-form
