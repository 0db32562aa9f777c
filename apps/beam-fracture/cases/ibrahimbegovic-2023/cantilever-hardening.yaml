fissura: 1
analysis: beam-fracture
title: Cantilever that hardens
description: >-
  The cantilever of Ibrahimbegovic and others (2023) with K = 0.05 E. The moment that the paper prints, 91,450, is that
  of K = 0.005 E. Units are N and m.
nodes: { root: [0, 0], tip: [1, 0] }
sections:
  steel:
    young: 2e11
    area: 28.5e-4
    inertia: 1940e-8
    plasticity: { moment: 31000, hardening: 1e10 }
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
loading: { to: [0.4578, 180], steps: [1, 36] }
expect:
  - name: End moment
    value: steps[-1].monitors.moment
    expected: 609970
    tolerance: 0.01%
    source: My + EI K / (E + K) (π / L − My / EI)
    kind: closed-form
