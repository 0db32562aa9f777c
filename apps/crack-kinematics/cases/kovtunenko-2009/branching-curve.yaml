fissura: 1
analysis: crack-kinematics
title: A branching crack, as a fitted curve
description: >-
  Example 2 of Kovtunenko, Kunisch and Ring, driven by two velocities at its tip. A curve is fitted to the shadow by
  least squares.
standIn: The velocity, which the paper only plots, is rebuilt from its text.
mesh:
  rectangle: { size: [1, 1], cells: [100, 100] }
cracks:
  - polyline: [[0, 0.5], [0.5, 0.5]]
tips:
  - { at: [0.5, 0.5], velocity: [1, 1] }
  - { at: [0.5, 0.5], velocity: [1, -1] }
time: { to: 0.4, steps: 4 }
implicit: { shift: 0.02, dissipation: local, curve: true }
reference:
  cracks:
    - curve: { at: [0.5 * u, 0.5] }
    - curve: { at: [0.5 + t * u, 0.5 + t * u] }
    - curve: { at: [0.5 + t * u, 0.5 - t * u] }
expect:
  - name: The curve is within 1.5 cells of the crack
    value: steps[-1].monitors.excess
    expected: 0
    tolerance: 0.015
    source: Straight branches at the given velocity
    kind: closed-form
  - name: The crack is within 3 cells of the curve
    value: steps[-1].monitors.gap
    expected: 0
    tolerance: 0.03
    source: Straight branches at the given velocity
    kind: closed-form
