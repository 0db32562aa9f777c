fissura: 1
analysis: crack-kinematics
title: A helicoidal crack, as an implicit surface
description: >-
  Example 4 of Kovtunenko, Kunisch and Ring, with no resharpening. The picture shows the surface of the shadow.
  The thin streaks are not crack: they flow in from where the initial crack touches the held walls.
standIn: A shadow of 2 cells in place of √2, and a velocity that is cut off at x = 0.05.
verify: full
mesh:
  box: { size: [1, 1, 1], cells: [50, 50, 50] }
cracks:
  - patch:
      at:
        - 0.1 * u
        - 0.5 + (v - 0.5) * sin(2 * pi * 0.1 * u)
        - 0.5 + (v - 0.5) * cos(2 * pi * 0.1 * u)
      divisions: [10, 100]
velocity:
  - x >= 0.05
  - (x >= 0.05) * 2 * pi * (z - 0.5)
  - (x >= 0.05) * -2 * pi * (y - 0.5)
time: { to: 0.9, steps: 9, increment: 0.002 }
implicit: { resharpen: never, shadow: 0.04, boundary: held }
reference:
  cracks:
    - patch:
        at:
          - (0.1 + t) * u
          - 0.5 + (v - 0.5) * sin(2 * pi * (0.1 + t) * u)
          - 0.5 + (v - 0.5) * cos(2 * pi * (0.1 + t) * u)
        divisions: [100, 50]
  where: hypot(y - 0.5, z - 0.5) < 0.3
expect:
  - name: The shadow is within 2.5 cells of the helicoid at t = 0.4
    value: steps[*].monitors.excess at steps[*].monitors.time = 0.4
    expected: 0
    tolerance: 0.05
    source: The helicoid in closed form
    kind: closed-form
  - name: The helicoid is within 2.5 cells of the shadow at t = 0.4
    value: steps[*].monitors.gap at steps[*].monitors.time = 0.4
    expected: 0
    tolerance: 0.05
    source: The helicoid in closed form
    kind: closed-form
