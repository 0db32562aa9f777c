fissura: 1
analysis: beam-fracture
title: Rotating blades that break at the root
description: >-
  The turbine of Ibrahimbegovic and others (2023): three blades of 10 m turn at 180° a second, while a load across their
  plane rises to 2 kN at each tip. Units are N, m and s.
standIn: The section, the density and the ultimate moment.
nodes:
  hub: [0, 0, 0]
  root1: [0, 1, 0]
  tip1: [0, 10, 0]
  root2: [-0.8660254, -0.5000000, 0]
  tip2: [-8.6602540, -5, 0]
  root3: [0.8660254, -0.5000000, 0]
  tip3: [8.6602540, -5, 0]
sections:
  blade: { young: 5e10, area: 0.004, inertia: [2e-5, 2e-4], density: 1800 }
  root:
    young: 5e10
    area: 0.004
    inertia: [2e-5, 2e-4]
    density: 1800
    hinges: { bending: { ultimate: [6000, 100000], fractureEnergy: 50000 } }
members:
  - { from: hub, to: root1, section: root, divisions: 1 }
  - { from: root1, to: tip1, section: blade, divisions: 6 }
  - { from: hub, to: root2, section: root, divisions: 1 }
  - { from: root2, to: tip2, section: blade, divisions: 6 }
  - { from: hub, to: root3, section: root, divisions: 1 }
  - { from: root3, to: tip3, section: blade, divisions: 6 }
supports:
  - { on: hub, x: 0, y: 0, z: 0, rotationX: 0, rotationY: 0, rotationZ: 180 }
spin: { about: hub, rate: [0, 0, 180] }
loads:
  - { on: [tip1, tip2, tip3], force: [0, 0, 2000] }
monitors:
  tip: { displacement: tip1, component: z }
loading: { to: [1], times: [1], steps: 100 }
expect:
  - name: Hinges
    value: steps[-1].monitors.hinges
    expected: 3
    tolerance: 0
    source: Ibrahimbegovic and others (2023), section 5.4
    kind: described
