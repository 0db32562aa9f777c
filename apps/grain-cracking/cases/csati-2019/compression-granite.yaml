fissura: 1
analysis: grain-cracking
title: Uniaxial compression of granite, 1,000 grains
description: Between bonded platens. The load factor is the mean stress. Csati (2019), section 5.3.2. Units are N, mm and MPa.
standIn: The grains and their clusters, which are random, and the platens.
model: plane-strain
specimen: { rectangle: { size: [54, 108] } }
grains: { voronoi: { count: 1000 }, clusterSize: 12 }
platens: { thickness: 5.4 }
grid: { cells: [100, 200] }
materials:
  - { name: feldspar, young: 80000, poisson: 0.32, fraction: 0.73 }
  - { name: quartz, young: 100000, poisson: 0.07, fraction: 0.2 }
  - { name: biotite, young: 40000, poisson: 0.36, fraction: 0.07 }
interfaces:
  - tensileStrength: 6
    cohesion: 40
    compressiveStrength: 500
    frictionAngle: 30
    capAngle: 60
    fractureEnergy: 1
    shearFractureEnergy: 10
    energyPerPressure: 0.1
  - { between: [quartz, quartz], tensileStrength: 7.5, cohesion: 50, fractureEnergy: 10, shearFractureEnergy: 100 }
supports: [{ on: bottom, x: 0, y: 0 }]
loads: [{ on: top, pressure: 1 }]
# The thesis's steps, to compare with its peaks. They are coarse, and the peak is far too low: for a strength, remove
# the control and the increment.
loading: { control: dissipation, increment: 0.1, until: { loadDrop: 0.5 } }
monitors:
  displacement: { displacement: top, component: y }
  force: { reaction: bottom, component: y }
output: { every: 250 }
verify: full
expect:
  - name: Peak stress
    value: results.peakLoadFactor
    expected: 85
    tolerance: 25
    source: The range 60 to 110 of Csati (2019), Table 5.4, for other sets of grains, all of one mineral
    kind: printed
  - name: Bound on the stiffness
    value: results.leastStiffness
    expected: 800
    tolerance: 1.0e-9
    source: Csati (2019), (4.76)
    kind: closed-form
  - name: Reaction at a load factor of 50
    value: "steps[*].monitors.force at steps[*].loadFactor = 50"
    expected: 2700
    tolerance: 0.0001%
    source: Equilibrium
    kind: closed-form
