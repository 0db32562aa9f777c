fissura: 1
analysis: beam-fracture
title: Cantilever bent into half a circle
description: >-
  The elastic cantilever of Ibrahimbegovic and others (2023), an IPE 200 whose end is turned by 180°. Units are N and m.
nodes: { root: [0, 0], tip: [1, 0] }
sections:
  steel:
    young: 2e11
    area: 28.5e-4
    inertia: 1940e-8
element: line2
members:
  - { from: root, to: tip, section: steel, divisions: 8 }
supports:
  - { on: root, x: 0, y: 0, rotation: 0 }
  - { on: tip, rotation: 1 }
monitors:
  moment: { reaction: tip, component: rotation }
  angle: { displacement: tip, component: rotation }
  rise: { displacement: tip, component: y }
loading: { to: [180], steps: 18 }
expect:
  - name: End moment
    value: steps[-1].monitors.moment
    expected: 12189379.5
    tolerance: 0.0001%
    source: EI π / L
    kind: closed-form
  - name: Diameter
    value: steps[-1].monitors.rise
    expected: 0.640729
    tolerance: 1e-6
    source: L / (n sin(π / 2n))
    kind: closed-form
