fissura: 1
analysis: inelastic-solid
title: Cohesive facets with moves and flips
description: >-
  After Mosler (2007), section 7.2. Facets open where they are overloaded, the cells ahead flip, and the nodes move
  until the young crack is straight. On the first mesh no facets lie along the ligament.
standIn: A notched concrete strip of our own, for a slab of which no data are given.
verify: full
model: plane-stress
strain: small
mesh:
  polygon:
    outline: [[0, 0], [80, 0], [80, 26], [50, 30], [80, 34], [80, 60], [0, 60], [0, 34], [30, 30], [0, 26]]
    size: 25
    refine: [{ box: [[30, 30], [50, 30]], size: 6 }]
    element: tri3
materials:
  - { young: 30000, poisson: 0.2 }
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: top, x: 0, y: 0.1 }
loading: { to: [0.03, 0.04, 0.05, 0.06, 0.2, 0.4, 0.6, 0.8], steps: 1 }
adaption:
  method: r
  rounds: 3
  iterations: 30
  flips: true
  cohesive: { tensileStrength: 3, fractureEnergy: 0.1 }
monitors:
  force: { reaction: top, component: y }
  elongation: { displacement: top, component: y }
expect:
  - name: Dissipated energy
    value: steps[-1].energy.dissipated
    expected: 2
    tolerance: 2%
    source: The fracture energy times the ligament
    kind: closed-form
  - name: Length of the crack
    value: results.crackArea
    expected: 20
    tolerance: 1%
    source: The ligament
    kind: closed-form
