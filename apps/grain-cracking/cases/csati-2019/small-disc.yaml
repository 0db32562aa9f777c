fissura: 1
analysis: grain-cracking
title: Brazilian test of 50 grains
description: A small version of Csati (2019), section 5.2.3. Units are N, mm and MPa.
standIn: 50 random grains on a coarser grid, in place of the thesis's 500.
model: plane-strain
specimen: { disc: { diameter: 150, sides: 44 } }
grains: { voronoi: { count: 50 } }
grid: { cells: [60, 60] }
materials: [{ young: 40000, poisson: 0.36 }]
interfaces:
  - tensileStrength: 6.36
    cohesion: 36
    compressiveStrength: 500
    frictionAngle: 30
    capAngle: 60
    fractureEnergy: 1
    shearFractureEnergy: 10
    energyPerPressure: 0.1
supports: [{ on: bottom, x: 0, y: 0 }]
loads: [{ on: top, force: [0, -1] }]
loading: { until: { loadDrop: 0.5 } }
monitors:
  displacement: { displacement: { point: [0, 73.5] }, component: y }
  force: { reaction: bottom, component: y }
output: { every: 250 }
expect:
  - name: Bound on the stiffness
    value: results.leastStiffness
    expected: 648
    tolerance: 1.0e-9
    source: Csati (2019), (4.76)
    kind: closed-form
  - name: Reaction at a load factor of 2000
    value: "steps[*].monitors.force at steps[*].loadFactor = 2000"
    expected: 2000
    tolerance: 0.0001%
    source: Equilibrium
    kind: closed-form
