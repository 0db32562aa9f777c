fissura: 1
analysis: grain-cracking
title: Three-point bending of an unnotched beam, in steps of dissipation
description: One interface with bilinear softening. The deflection snaps back. Csati (2019), section 5.1. Units are N, mm and MPa.
standIn: The grid and the size of the steps, which the text does not give.
model: plane-strain
thickness: 40
specimen: { rectangle: { size: [1088, 500] } }
grains:
  polygons:
    - outline: [[0, 0], [544, 0], [544, 500], [0, 500]]
    - outline: [[544, 0], [1088, 0], [1088, 500], [544, 500]]
grid: { cells: [108, 50] }
materials: [{ young: 37000, poisson: 0.21 }]
interfaces: [{ softening: [[0, 3.92], [0.021505, 0.588], [0.0948, 0]] }]
stiffness: 2000
supports:
  - { on: { box: [[0, 0], [15.111, 0]] }, y: 0 }
  - { on: { box: [[1072.889, 0], [1088, 0]] }, y: 0 }
  - { on: { point: [0, 0] }, x: 0 }
loads: [{ on: { box: [[528.889, 500], [559.111, 500]] }, force: [0, -1] }]
loading: { control: dissipation, increment: 0.002, until: { loadDrop: 0.75 } }
monitors:
  mouth: { opening: [{ point: [543.99, 0] }, { point: [544.01, 0] }], component: x }
  deflection: { displacement: { box: [[528.889, 500], [559.111, 500]] }, component: y }
output: { every: 200 }
expect:
  - name: Peak load
    value: results.peakLoadFactor
    expected: 29300
    tolerance: 3%
    source: A separate calculation with conforming cohesive elements, 132 over the height
    kind: independent
  - name: Load at a mouth opening of 0.05
    value: "steps[*].loadFactor at steps[*].monitors.mouth = 0.05"
    expected: 16400
    tolerance: 5%
    source: The same calculation
    kind: independent
