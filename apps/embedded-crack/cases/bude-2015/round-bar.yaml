fissura: 1
analysis: embedded-crack
title: Notched round bar with damage
description: >-
  The bar of Bude (2015). The crack begins on the axis, and the bulk goes on damaging. Its plane is given here, or it
  may step between rows of cells and lock. The thesis's text has no sizes, so the bar is a stand-in: that of de Souza
  Neto, Perić and Owen (2008), of which half the length is modelled. Units are N, mm and s.
verify: full
model: axisymmetric
cracks:
  - plane: { point: [0, 0.09], normal: [0, 1] }
mesh: { file: round-bar.geo }
materials:
  - young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 620, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    lemaitre: { strength: 3.5, exponent: 1 }
    onset: { damage: 0.1 }
    fractureEnergy: 100
supports:
  - { on: axis, x: 0 }
  - { on: neck, y: 0 }
  - { on: end, y: 1 }
monitors:
  force: { reaction: end, component: y }
  stretch: { displacement: end, component: y }
loading: { to: [0.8], steps: 160, until: { loadDrop: 0.95 } }
expect:
  - name: Work of the crack
    value: steps[-1].monitors.crackWork
    expected: 7461
    tolerance: 3%
    source: 95% of the fracture energy times the section of the neck
