fissura: 1
analysis: grain-cracking
title: Brazilian test of granite, 500 grains
description: Three minerals in clusters, with stronger interfaces between quartz grains. Csati (2019), section 5.2.4. Units are N, mm and MPa.
standIn: The grains and their clusters, which are random.
model: plane-strain
specimen: { disc: { diameter: 150, sides: 44 } }
grains: { voronoi: { count: 500 }, clusterSize: 12 }
grid: { cells: [150, 150] }
materials:
  - { name: feldspar, young: 80000, poisson: 0.32, fraction: 0.73 }
  - { name: quartz, young: 100000, poisson: 0.07, fraction: 0.2 }
  - { name: biotite, young: 40000, poisson: 0.36, fraction: 0.07 }
interfaces:
  - tensileStrength: 6.36
    cohesion: 36
    compressiveStrength: 500
    frictionAngle: 30
    capAngle: 60
    fractureEnergy: 1
    shearFractureEnergy: 10
    energyPerPressure: 0.1
  - { between: [quartz, quartz], tensileStrength: 7.95, cohesion: 45, fractureEnergy: 10, shearFractureEnergy: 100 }
supports: [{ on: bottom, x: 0, y: 0 }]
loads: [{ on: top, force: [0, -1] }]
# Damage gathers along the diameter up to the peak. With these grains a chip beside the load then ends the test.
loading: { until: { loadDrop: 0.5 } }
monitors:
  displacement: { displacement: { point: [0, 73.5] }, component: y }
  force: { reaction: bottom, component: y }
output: { every: 500 }
verify: full
expect:
  - name: Bound on the stiffness
    value: results.leastStiffness
    expected: 648
    tolerance: 1.0e-9
    source: Csati (2019), (4.76)
    kind: closed-form
  - name: Reaction at a load factor of 1500
    value: "steps[*].monitors.force at steps[*].loadFactor = 1500"
    expected: 1500
    tolerance: 0.0001%
    source: Equilibrium
    kind: closed-form
