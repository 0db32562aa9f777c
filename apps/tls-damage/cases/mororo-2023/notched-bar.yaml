fissura: 1
analysis: tls-damage
title: Ductile bar with V-notches
description: >-
  The aluminium of Mororó (2023) in a stand-in bar, in newtons, millimetres and seconds. It yields and hardens, damage
  begins where the stress reaches 600 MPa, and the front moves by the viscous law.
standIn: The dimensions of the bar and of its notches.
model: plane-strain
mesh:
  polygon:
    outline: [[0, 0], [2.4, 0], [3, 0.6], [3.6, 0], [6, 0], [6, 3], [3.6, 3], [3, 2.4], [2.4, 3], [0, 3]]
    size: 0.5
    refine:
      - { box: [[2.6, 0.4], [3.4, 2.6]], size: 0.12 }
    element: tri6
materials:
  - young: 68900
    poisson: 0.33
    tensileStrength: 600
    fractureEnergy: 18
    plasticity: { tension: { coefficient: 700, offset: 0.03, exponent: 0.12 } }
tls:
  length: 0.4
  advance: 0.5
  viscous: { viscosity: 25, rate: 0.005 }
supports:
  - { on: { box: [[0, 0], [0, 3]] }, x: 0, y: 0 }
  - { on: { box: [[6, 0], [6, 3]] }, x: 1, y: 0 }
loading: { to: [0.5], steps: 100, until: { loadDrop: 0.95 } }
monitors:
  stretch: { displacement: { box: [[6, 0], [6, 3]] }, component: x }
  force: { reaction: { box: [[6, 0], [6, 3]] }, component: x }
expect:
  - name: Nuclei
    value: results.nuclei
    expected: 2
    tolerance: 0
    source: Symmetry
    kind: closed-form
  - name: Zones at the end
    value: results.zones
    expected: 1
    tolerance: 0
    source: Mororó (2023), whose bar parts in one band
    kind: described
verify: full
