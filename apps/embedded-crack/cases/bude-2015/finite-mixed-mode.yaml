fissura: 1
analysis: embedded-crack
title: Finite-strain tension with a crack at 45°
description: >-
  The mixed-mode test of Bude (2015), with the energy split equally between opening and sliding. One cell cracks a
  little sooner. The bulk around it can follow a slip but not an opening, so the crack slides. Units are N and mm.
standIn: The plate, which is that of the small-strain example.
strain: finite
model: plane-strain
thickness: 50
mesh:
  rectangle: { size: [100, 50], cells: [8, 4], element: tri3 }
materials:
  - young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 620, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    onset: { voidGrowth: 1.3 }
    orientation: [1, -1]
    fractureEnergy: 1000
    viscosity: automatic
  - on: { box: [[25, 0], [37, 6]] }
    young: 210000
    poisson: 0.3
    plasticity: { yieldStress: 620, isotropic: { law: saturating, modulus: 1320, rate: 0.4 } }
    onset: { voidGrowth: 1.29 }
    orientation: [1, -1]
    fractureEnergy: 1000
    viscosity: automatic
supports:
  - { on: left, x: 0 }
  - { on: { point: [0, 0] }, y: 0 }
  - { on: right, x: 1 }
monitors:
  force: { reaction: right, component: x }
  stretch: { displacement: right, component: x }
loading: { to: [0.3, 39, 47], steps: [1, 40, 160] }
expect:
  - name: Peak force
    value: max(steps[*].monitors.force)
    expected: 2246000
    tolerance: 0.5%
    source: The homogeneous solution, integrated independently, 898.4 MPa
    kind: independent
  - name: Opening
    value: steps[-1].monitors.crackOpening
    expected: 0
    tolerance: 0.3
    source: Bude (2015), section 3.4.2, where the opening is infinitesimal beside the slip; 5% of that slip
    kind: described
  - name: Work of the crack
    value: steps[-1].monitors.crackWork
    expected: 3535500
    tolerance: 3%
    source: The fracture energy times the section at 45°
    kind: closed-form
