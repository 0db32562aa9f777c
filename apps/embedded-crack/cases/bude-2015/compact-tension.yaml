fissura: 1
analysis: embedded-crack
title: Compact tension at finite strain
description: >-
  The last example of Bude (2015), as half a specimen. The crack is given the row of cells on the plane of symmetry. The
  load factor is the force on the pin. Units are N and mm.
standIn: >-
  The sizes, in the proportions of ASTM E399 with a width of 50; an elastic region for the pin; and quadrilaterals for
  the triangles, which lock in plastic flow.
verify: full
strain: finite
model: plane-strain
mesh: { file: compact-tension.geo }
cracks:
  - plane: { point: [30, 0.3], normal: [0, 1] }
materials:
  - young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 620, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    onset: { voidGrowth: 1.2 }
    fractureEnergy: 1000
  - { on: { box: [[-12.5, 0], [12, 30]] }, young: 210000, poisson: 0.3 }
supports:
  - { on: ligament, y: 0 }
  - { on: { point: [50, 0] }, x: 0 }
loads:
  - { on: { point: [0, 14] }, force: [0, 1] }
monitors:
  pin: { displacement: { point: [0, 14] }, component: y }
  mouth: { displacement: { point: [0, 0] }, component: y }
loading: { control: displacement, monitor: pin, to: [0.02, 0.4, 5], steps: [1, 8, 46] }
expect:
  - name: Elastic half opening on the line of the load, under 100 N/mm
    value: steps[*].monitors.mouth at steps[*].loadFactor = 100
    expected: 0.008014
    tolerance: 5%
    source: The compliance of Saxena and Hudak (1978), as in ASTM E1820
    kind: independent
