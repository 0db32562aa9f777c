fissura: 1
analysis: beam-fracture
title: Cantilever with a softening hinge
description: >-
  The cantilever of Ibrahimbegovic and others (2023). One element is 0.01% weaker, and takes the hinge. Units are N and
  m.
nodes: { root: [0, 0], left: [0.375, 0], right: [0.5, 0], tip: [1, 0] }
sections:
  steel:
    young: 2e11
    area: 28.5e-4
    inertia: 1940e-8
    plasticity: { moment: 31000, hardening: 1e10 }
    hinges: { bending: { ultimate: 38000, fractureEnergy: 5500 } }
  weak:
    young: 2e11
    area: 28.5e-4
    inertia: 1940e-8
    plasticity: { moment: 31000, hardening: 1e10 }
    hinges: { bending: { ultimate: 37996.2, fractureEnergy: 5500 } }
element: line2
members:
  - { from: root, to: left, section: steel, divisions: 3 }
  - { from: left, to: right, section: weak, divisions: 1 }
  - { from: right, to: tip, section: steel, divisions: 4 }
supports:
  - { on: root, x: 0, y: 0, rotation: 0 }
  - { on: tip, rotation: 1 }
monitors:
  moment: { reaction: tip, component: rotation }
  angle: { displacement: tip, component: rotation }
  rise: { displacement: tip, component: y }
loading: { to: [0.4578, 3, 11.459156, 20], steps: [1, 12, 20, 40] }
expect:
  - name: Moment at 0.2 radians
    value: steps[*].monitors.moment at steps[*].loadFactor = 11.459156
    expected: 17059
    tolerance: 0.2%
    source: The closed form of uniform bending
    kind: closed-form
  - name: Work
    value: steps[-1].energy.external
    expected: 6744.8
    tolerance: 0.2%
    source: 1244.8 J of hardening and the fracture energy
    kind: closed-form
  - name: Hinges
    value: steps[-1].monitors.hinges
    expected: 1
    tolerance: 0
    source: Ibrahimbegovic and others (2023), section 5.1
    kind: described
  - name: Energy of the hinge
    value: results.hingeEnergy
    expected: 5500
    tolerance: 1e-6
    source: The fracture energy
    kind: closed-form
