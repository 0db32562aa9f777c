fissura: 1
analysis: crack-kinematics
title: A helicoidal crack, by markers
description: >-
  Example 4 of Kovtunenko, Kunisch and Ring. A straight front turns once as it crosses the cube.
method: markers
mesh:
  box: { size: [1, 1, 1], cells: [10, 10, 10] }
cracks:
  - patch:
      at:
        - 0.1 * u
        - 0.5 + (v - 0.5) * sin(2 * pi * 0.1 * u)
        - 0.5 + (v - 0.5) * cos(2 * pi * 0.1 * u)
      divisions: [10, 100]
velocity: [1, 2 * pi * (z - 0.5), -2 * pi * (y - 0.5)]
time: { to: 0.9, steps: 9, increment: 0.01 }
reference:
  cracks:
    - patch:
        at:
          - (0.1 + t) * u
          - 0.5 + (v - 0.5) * sin(2 * pi * (0.1 + t) * u)
          - 0.5 + (v - 0.5) * cos(2 * pi * (0.1 + t) * u)
        divisions: [100, 50]
expect:
  - name: The markers are on the helicoid
    value: steps[-1].monitors.excess
    expected: 0
    tolerance: 0.001
    source: The helicoid in closed form
    kind: closed-form
  - name: They cover it
    value: steps[-1].monitors.gap
    expected: 0
    tolerance: 0.001
    source: The helicoid in closed form
    kind: closed-form
