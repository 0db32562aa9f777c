fissura: 1
analysis: inelastic-solid
title: Cohesive facets with flips
description: >-
  After Mosler (2007), section 7.2, on a notched concrete strip of our own. Facets open where they are overloaded, and
  the cells ahead flip to lower the energy.
verify: full
model: plane-stress
strain: small
mesh:
  polygon:
    outline: [[0, 0], [80, 0], [80, 26], [50, 30], [80, 34], [80, 60], [0, 60], [0, 34], [30, 30], [0, 26]]
    size: 10
    refine: [{ box: [[30, 30], [50, 30]], size: 2.5 }]
    element: tri3
materials:
  - { young: 30000, poisson: 0.2 }
supports:
  - { on: bottom, x: 0, y: 0 }
  - { on: top, x: 0, y: 0.1 }
loading: { to: [0.1, 1], steps: 10 }
adaption:
  method: none
  flips: true
  cohesive: { tensileStrength: 3, fractureEnergy: 0.1 }
monitors:
  force: { reaction: top, component: y }
  elongation: { displacement: top, component: y }
expect:
  - name: Dissipated energy
    value: steps[-1].energy.dissipated
    expected: 2
    tolerance: 15%
    source: The fracture energy times the ligament. A path along facets is longer
