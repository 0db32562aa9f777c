fissura: 1
analysis: embedded-crack
title: Notched round bar with a tougher crack
description: >-
  The bar of Bude (2015) with twice the fracture energy. The thesis finds a cup and cone; here the crack stays flat.
  Half the length is modelled. Units are N and mm.
standIn: The bar, which is that of de Souza Neto, Perić and Owen (2008), since the thesis's text has no sizes.
verify: full
model: axisymmetric
mesh: { file: round-bar.geo }
materials:
  - young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 620, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    lemaitre: { strength: 3.5, exponent: 1 }
    onset: { damage: 0.1 }
    fractureEnergy: 200
supports:
  - { on: axis, x: 0 }
  - { on: neck, y: 0 }
  - { on: end, y: 1 }
monitors:
  force: { reaction: end, component: y }
  stretch: { displacement: end, component: y }
loading: { to: [0.6, 1.4], steps: [60, 20] }
expect:
  - name: Work of the crack
    value: steps[-1].monitors.crackWork
    expected: 15708
    tolerance: 3%
    source: The fracture energy times the section of the neck
    kind: closed-form
