fissura: 1
analysis: beam-fracture
title: Push-over of a steel frame
description: >-
  The frame of Ibrahimbegovic and others (2023), with beams 10% less stiff than its columns. Units are N and m.
standIn: Two bays of 3 m, three storeys of 2 m and a dead load of 2 kN/m, since the text has no sizes or loads.
nodes:
  A0: [0, 0]
  B0: [3, 0]
  C0: [6, 0]
  A1: [0, 2]
  B1: [3, 2]
  C1: [6, 2]
  A2: [0, 4]
  B2: [3, 4]
  C2: [6, 4]
  A3: [0, 6]
  B3: [3, 6]
  C3: [6, 6]
sections:
  column:
    young: 2e11
    area: 28.5e-4
    inertia: 1940e-8
    plasticity: { moment: 31000, hardening: 1e10 }
    hinges: { bending: { ultimate: 38000, fractureEnergy: 5500 } }
  beam:
    young: 1.8e11
    area: 28.5e-4
    inertia: 1940e-8
    plasticity: { moment: 31000, hardening: 9e9 }
    hinges: { bending: { ultimate: 38000, fractureEnergy: 5500 } }
members:
  - { from: A0, to: A1, section: column }
  - { from: B0, to: B1, section: column }
  - { from: C0, to: C1, section: column }
  - { from: A1, to: A2, section: column }
  - { from: B1, to: B2, section: column }
  - { from: C1, to: C2, section: column }
  - { from: A2, to: A3, section: column }
  - { from: B2, to: B3, section: column }
  - { from: C2, to: C3, section: column }
  - { from: A1, to: B1, section: beam, name: floor 1 }
  - { from: B1, to: C1, section: beam, name: floor 1 }
  - { from: A2, to: B2, section: beam, name: floor 2 }
  - { from: B2, to: C2, section: beam, name: floor 2 }
  - { from: A3, to: B3, section: beam, name: floor 3 }
  - { from: B3, to: C3, section: beam, name: floor 3 }
supports:
  - { on: [A0, B0, C0], x: 0, y: 0, rotation: 0 }
  - { on: A3, x: 1 }
loads:
  - { on: [floor 1, floor 2, floor 3], distributed: [0, -2000], constant: true }
monitors:
  force: { reaction: A3, component: x }
  sway: { displacement: A3, component: x }
  weight: { reaction: [A0, B0, C0], component: y }
loading: { to: [2], steps: 200 }
expect:
  - name: Weight on the supports
    value: steps[-1].monitors.weight
    expected: 36000
    tolerance: 0.001%
    source: 2 kN/m on 18 m
    kind: closed-form
