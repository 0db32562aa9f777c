fissura: 1
analysis: beam-fracture
title: Deep arch that yields and breaks
description: >-
  The hinged and clamped arch of Ibrahimbegovic and others (2023), with hardening and hinges. Poisson's ratio only makes
  GA equal EA. Units are kN and cm.
standIn: The shape, a radius of 100 and 215°, is that of DaDeppo and Schmidt (1975), since the text has none.
nodes: { hinge: [-95.37169507, -30.07057995], crown: [0, 100], clamp: [95.37169507, -30.07057995] }
sections:
  arch:
    young: 1e8
    poisson: -0.5
    area: 1
    inertia: 0.01
    plasticity: { moment: 5000, hardening: 1e7 }
    hinges: { bending: { ultimate: 10000, fractureEnergy: 25000 } }
element: line2
divisions: 20
members:
  - { from: hinge, to: crown, section: arch, center: [0, 0] }
  - { from: crown, to: clamp, section: arch, center: [0, 0] }
supports:
  - { on: hinge, x: 0, y: 0 }
  - { on: clamp, x: 0, y: 0, rotation: 0 }
loads:
  - { on: crown, force: [0, -1] }
monitors:
  deflection: { displacement: crown, component: y }
loading: { control: displacement, to: [-130, -200], steps: [130, 70] }
expect:
  - name: Load at a deflection of 130
    value: steps[130].loadFactor
    expected: 268
    tolerance: 3%
    source: An independent solution with the same elements
    kind: independent
