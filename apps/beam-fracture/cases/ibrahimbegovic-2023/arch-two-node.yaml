fissura: 1
analysis: beam-fracture
title: Deep arch of straight elements
description: >-
  The hinged and clamped arch of Ibrahimbegovic and others (2023), in 40 elements of two nodes. Poisson's ratio only
  makes GA equal EA. Units are kN and cm.
standIn: The shape, a radius of 100 and 215°, is that of DaDeppo and Schmidt (1975), since the text has none.
nodes: { hinge: [-95.37169507, -30.07057995], crown: [0, 100], clamp: [95.37169507, -30.07057995] }
sections:
  arch:
    young: 1e8
    poisson: -0.5
    area: 1
    inertia: 0.01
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
loading: { control: displacement, to: [-112, -116], steps: [56, 20] }
expect:
  - name: Limit load
    value: results.limitLoad
    expected: 904
    tolerance: 2
    source: Ibrahimbegovic and others (2023), table 1
    kind: printed
