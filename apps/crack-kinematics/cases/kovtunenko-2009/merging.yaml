fissura: 1
analysis: crack-kinematics
title: Two cracks that merge
description: >-
  After example 3 of Kovtunenko, Kunisch and Ring, who give no figures for it.
standIn: The cracks and the velocity, which the text does not give.
mesh:
  rectangle: { size: [1, 1], cells: [100, 100] }
cracks:
  - polyline: [[0, 0.2], [0.1, 0.25]]
  - polyline: [[0, 0.8], [0.1, 0.75]]
velocity: ["x >= 0.05", "-0.5 * (x >= 0.05) * sign(y - 0.5)"]
time: { to: 0.5, steps: 10, increment: 0.001 }
implicit: { shift: 0.02 }
reference:
  cracks:
    - curve: { at: [(0.1 + t) * u, 0.2 + (0.1 + t) * u / 2] }
    - curve: { at: [(0.1 + t) * u, 0.8 - (0.1 + t) * u / 2] }
expect:
  - name: The shadow is within 2.5 cells of the crack
    value: steps[-1].monitors.excess
    expected: 0
    tolerance: 0.025
    source: Straight cracks that meet at (0.6, 0.5) when t = 0.5
    kind: closed-form
  - name: The crack is within 2.5 cells of the shadow
    value: steps[-1].monitors.gap
    expected: 0
    tolerance: 0.025
    source: Straight cracks that meet at (0.6, 0.5) when t = 0.5
    kind: closed-form
  - name: Two pieces at t = 0.2
    value: steps[*].monitors.pieces at steps[*].monitors.time = 0.2
    expected: 2
    tolerance: 0
    source: Straight cracks that meet at (0.6, 0.5) when t = 0.5
    kind: closed-form
  - name: One piece at the end
    value: steps[-1].monitors.pieces
    expected: 1
    tolerance: 0
    source: Straight cracks that meet at (0.6, 0.5) when t = 0.5
    kind: closed-form
