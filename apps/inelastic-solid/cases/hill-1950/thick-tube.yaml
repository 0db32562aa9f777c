fissura: 1
analysis: inelastic-solid
title: Collapse of a thick tube
description: >-
  An ideally plastic tube with the radii 1 and 2, in plane strain, under the pressure that opens its bore. The load
  factor is that pressure. With "volume: pointwise" the same cells lock, and the pressure never levels off.
model: axisymmetric
strain: small
mesh:
  rectangle: { size: [1, 0.2], cells: [10, 1], element: quad4, origin: [1, 0] }
materials:
  - { young: 200000, poisson: 0.3, plasticity: { yieldStress: 300 } }
supports:
  - { on: bottom, y: 0 }
  - { on: top, y: 0 }
loads:
  - { on: left, pressure: 1 }
loading: { control: displacement, to: [0.005, 0.1], steps: [10, 10] }
monitors:
  bore: { displacement: left, component: x }
expect:
  - name: Limit pressure
    value: steps[-1].loadFactor
    expected: 240.113
    tolerance: 0.2%
    source: Closed form, (2 / √3) 300 ln 2
    kind: closed-form
