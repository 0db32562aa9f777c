fissura: 1
analysis: embedded-crack
title: Notched round bar with void growth, explicit
description: >-
  The explicit half of Bude's (2015) comparison of time stepping, with the mass scaled for 16,000 steps. Half the length
  is modelled. Units are N, mm and s.
standIn: The bar, which is that of de Souza Neto, Perić and Owen (2008), since the thesis's text has no sizes.
verify: full
model: axisymmetric
mesh: { file: round-bar.geo }
materials:
  - young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 620, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    onset: { voidGrowth: 1.3 }
    fractureEnergy: 200
    density: 7.8e-9
supports:
  - { on: axis, x: 0 }
  - { on: neck, y: 0 }
  - { on: end, y: 1 }
monitors:
  force: { reaction: end, component: y }
  stretch: { displacement: end, component: y }
loading: { to: [1.5], times: [200], steps: 150, explicit: { timeStep: 0.0125 } }
expect:
  - name: Work of the crack
    value: steps[-1].monitors.crackWork
    expected: 15708
    tolerance: 3%
    source: The fracture energy times the section of the neck
    kind: closed-form
