fissura: 1
analysis: embedded-crack
title: Notched beam that cracks at a stress
description: >-
  The beam of Bude (2015), whose cells crack at a principal stress of 1200 MPa. With "modes: [opening]" the jumps are
  constant. The crack runs unstably, so it has some viscosity. The supports and the mesh are stand-ins. Units are N and
  mm.
verify: full
model: plane-strain
thickness: 50
mesh: { file: notched-beam.geo }
materials:
  - young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 620, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    lemaitre: { strength: 3.5, exponent: 1 }
    tensileStrength: 1200
    fractureEnergy: 1000
    viscosity: automatic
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
loading: { to: [7, 13], steps: [35, 240] }
