fissura: 1
analysis: grain-cracking
title: Brazilian test of a disc with one interface
description: Damage starts at the centre and spreads along the diameter. Csati (2019), sections 3.8 and 5.2.1. Units are N, mm and MPa.
standIn: The steps, the stiffness k, and an interface that cannot break beside the load and the support.
model: plane-strain
specimen: { disc: { diameter: 5, sides: 200 } }
grains: { table: half-discs.csv }
grid: { cells: [80, 80] }
materials: [{ young: 40000, poisson: 0.36 }]
# The multipliers oscillate beside the narrow load and support, so the interface cannot break there.
interfaces: [{ on: { box: [[-1, -1.8], [1, 1.8]] }, tensileStrength: 6, fractureEnergy: 0.37 }]
stiffness: 20000
supports: [{ on: bottom, x: 0, y: 0 }]
loads: [{ on: top, force: [0, -1] }]
loading: { control: damage, increment: 0.02, steps: 60 }
output: { every: 20 }
monitors:
  opening: { opening: [{ point: [-0.01, 0] }, { point: [0.01, 0] }], component: x }
  force: { reaction: bottom, component: y }
  tension: { traction: [0, 0], component: normal }
expect:
  - name: Load at onset
    value: steps[0].loadFactor
    expected: 47.124
    tolerance: 0.5%
    source: Csati (2019), (3.70)
    kind: closed-form
  - name: Tension at the centre
    value: steps[0].monitors.tension
    expected: 6
    tolerance: 0.5%
    source: Csati (2019), (3.71)
    kind: closed-form
