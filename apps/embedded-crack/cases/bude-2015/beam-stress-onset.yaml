fissura: 1
analysis: embedded-crack
title: Notched beam that cracks at a stress
description: >-
  The beam of Bude (2015), whose cells crack at a principal stress of 1200 MPa. Without "modes" the
  jumps are constant. The force is that of one support. Units are N and mm.
  The cell at the root of the notch is too free to reach that stress, and tears by damage instead.
standIn: The supports and the mesh, and elastic cells under the supports and the load.
verify: full
model: plane-strain
thickness: 50
modes: [opening, sliding, rotation, stretch]
mesh: { file: notched-beam.geo }
materials:
  - young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 620, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    lemaitre: { strength: 3.5, exponent: 1 }
    tensileStrength: 1200
    fractureEnergy: 1000
  # The supports and the load bear on elastic cells, which cannot be punched in.
  - { on: { box: [[0, 0], [330, 500]] }, young: 210000, poisson: 0.3 }
  - { on: { box: [[1470, 0], [1800, 500]] }, young: 210000, poisson: 0.3 }
  - { on: { box: [[820, 430], [980, 500]] }, young: 210000, poisson: 0.3 }
supports:
  - { on: { point: [0, 0] }, x: 0, y: 0 }
  - { on: { point: [1800, 0] }, y: 0 }
  - { on: { box: [[890, 500], [910, 500]] }, y: -1 }
monitors:
  force: { reaction: { point: [1800, 0] }, component: y }
  deflection: { displacement: { box: [[890, 500], [910, 500]] }, component: y }
  mouth: { opening: [{ point: [890, 0] }, { point: [910, 0] }], component: x }
loading: { to: [13], steps: 65 }
expect:
  - name: Elastic opening of the notch under 200 kN
    value: steps[*].monitors.mouth at steps[*].monitors.force = 100000
    expected: 0.3222
    tolerance: 8%
    source: Guinea and others (1998), for a sharp crack. By beam theory the notch's width adds up to 7.5%
    kind: independent
