fissura: 1
analysis: grain-cracking
title: Patch and stability tests of ten bonded grains
description: Uniform tension must pass through grains that the grid ignores. Csati (2019), section 3.6.2.
standIn: The ten grains, which are random.
model: plane-strain
specimen: { rectangle: { size: [1, 1] } }
grains: { voronoi: { count: 10 } }
grid: { cells: [16, 16] }
materials: [{ young: 1, poisson: 0 }]
supports: [{ on: left, x: 0, y: 0 }]
loads: [{ on: right, traction: [1, 0] }]
monitors:
  stretch: { displacement: right, component: x }
  force: { reaction: left, component: x }
stability: true
expect:
  - name: Strain energy
    value: steps[0].energy.stored
    expected: 0.5
    tolerance: 1.0e-10
    source: Csati (2019), (3.52)
    kind: closed-form
  - name: Reaction
    value: steps[0].monitors.force
    expected: -1
    tolerance: 1.0e-10
    source: Equilibrium
    kind: closed-form
  - name: Coercivity constant
    value: results.coercivity
    expected: 0.068
    tolerance: 0.002
    source: A separate calculation of Csati (2019), (3.68), on two other sets of grains
    kind: independent
