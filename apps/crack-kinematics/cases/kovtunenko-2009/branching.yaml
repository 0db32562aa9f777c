fissura: 1
analysis: crack-kinematics
title: A branching crack
description: >-
  Example 2 of Kovtunenko, Kunisch and Ring. Two branches leave at 45°, with a still sector between them.
standIn: The velocity, which the paper only plots, is rebuilt from its text.
mesh:
  rectangle: { size: [1, 1], cells: [100, 100] }
cracks:
  - polyline: [[0, 0.5], [0.5, 0.5]]
velocity:
  - "x <= 0.5 ? 1 : abs(y - 0.5) >= (x - 0.5) / 4"
  - "x <= 0.5 ? 0 : (abs(y - 0.5) >= (x - 0.5) / 4) * sign(y - 0.5)"
time: { to: 0.4, steps: 8, increment: 0.001 }
implicit: { shift: 0.02 }
reference:
  cracks:
    - curve: { at: [0.5 * u, 0.5] }
    - curve: { at: [0.5 + t * u, 0.5 + t * u] }
    - curve: { at: [0.5 + t * u, 0.5 - t * u] }
expect:
  - name: The shadow is within 3 cells of the crack
    value: steps[-1].monitors.excess
    expected: 0
    tolerance: 0.03
    source: Straight branches at the given velocity
    kind: closed-form
  - name: The crack is within 3 cells of the shadow
    value: steps[-1].monitors.gap
    expected: 0
    tolerance: 0.03
    source: Straight branches at the given velocity
    kind: closed-form
