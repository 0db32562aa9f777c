fissura: 1
analysis: embedded-crack
title: Notched round bar with void growth, implicit
description: >-
  The static half of Bude's (2015) comparison of time stepping. Here the crack is kept continuous. The thesis's text has
  no sizes, so the bar is a stand-in: that of de Souza Neto, Perić and Owen (2008), of which half the length is
  modelled. Units are N, mm and s.
verify: full
model: axisymmetric
continuous: true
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
