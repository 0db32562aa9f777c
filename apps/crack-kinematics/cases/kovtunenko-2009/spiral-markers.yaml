fissura: 1
analysis: crack-kinematics
title: A spiral crack, by markers
description: >-
  Example 1 of Kovtunenko, Kunisch and Ring. The tip follows a velocity that is known at the nodes of a grid.
method: markers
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
markers: { velocity: grid }
time: { to: 0.9, steps: 18, increment: 0.01 }
expect:
  - name: Tip x at t = 0.45
    value: steps[*].monitors.frontX at steps[*].monitors.time = 0.45
    expected: 0.682029
    tolerance: 0.0003
    source: The spiral of eq. 21
    kind: closed-form
  - name: Tip y at t = 0.45
    value: steps[*].monitors.frontY at steps[*].monitors.time = 0.45
    expected: 0.367748
    tolerance: 0.0003
    source: The spiral of eq. 21
    kind: closed-form
  - name: Tip x at t = 0.8
    value: steps[*].monitors.frontX at steps[*].monitors.time = 0.8
    expected: 0.515451
    tolerance: 0.0003
    source: The spiral of eq. 21
    kind: closed-form
  - name: Tip y at t = 0.8
    value: steps[*].monitors.frontY at steps[*].monitors.time = 0.8
    expected: 0.547553
    tolerance: 0.0003
    source: The spiral of eq. 21
    kind: closed-form
  - name: Tip x at t = 0.9
    value: steps[*].monitors.frontX at steps[*].monitors.time = 0.9
    expected: 0.5
    tolerance: 0.007
    source: The spiral of eq. 21
    kind: closed-form
  - name: Tip y at t = 0.9
    value: steps[*].monitors.frontY at steps[*].monitors.time = 0.9
    expected: 0.5
    tolerance: 0.007
    source: The spiral of eq. 21
    kind: closed-form
