fissura: 1
analysis: embedded-crack
title: Notched round bar with void growth, implicit
description: >-
  The static half of Bude's (2015) comparison of time stepping. Half the length is modelled. Units are N and mm.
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
supports:
  - { on: axis, x: 0 }
  - { on: neck, y: 0 }
  - { on: end, y: 1 }
monitors:
  force: { reaction: end, component: y }
  stretch: { displacement: end, component: y }
loading: { to: [1.5], steps: 150 }
expect:
  - name: Work of the crack
    value: steps[-1].monitors.crackWork
    expected: 15708
    tolerance: 3%
    source: The fracture energy times the section of the neck
    kind: closed-form
