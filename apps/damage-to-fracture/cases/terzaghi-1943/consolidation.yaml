fissura: 1
analysis: damage-to-fracture
title: Consolidation of a column
description: >-
  A saturated column is loaded at once and drains through its top, in pascals, metres and seconds. The fluid first carries
  part of the load, and hands it to the skeleton as it leaves.
model: plane-strain
mesh:
  rectangle: { size: [0.1, 1], cells: [1, 40], element: quad4 }
materials:
  - { young: 10e9, poisson: 0.25, permeability: 1e-15, biot: 0.8, biotModulus: 10e9 }
fluid:
  viscosity: 1e-3
  pressures: [{ on: top, pressure: 0 }]
  gauges: { basePressure: [0.05, 0] }
supports:
  - { on: bottom, y: 0 }
  - { on: left, x: 0 }
  - { on: right, x: 0 }
loads:
  - { on: top, pressure: 1e6 }
loading: { to: [1, 1], times: [1e-6, 30.667], steps: [1, 80] }
monitors:
  settlement: { displacement: top, component: y }
expect:
  - name: Undrained pressure
    value: steps[1].monitors.basePressure
    expected: 434780
    tolerance: 0.1%
    source: Closed form
    kind: closed-form
  - name: Pressure at the base after 30.667 s
    value: steps[-1].monitors.basePressure
    expected: 335790
    tolerance: 1%
    source: Terzaghi's series
    kind: closed-form
  - name: Settlement then
    value: steps[-1].monitors.settlement
    expected: -6.8959e-5
    tolerance: 1%
    source: Terzaghi's series
    kind: closed-form
