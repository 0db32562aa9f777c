# A small case that uses most kinds of value, with a measured curve in a table.
fissura: 1
analysis: crack-growth
title: Gekerbte Platte, größte Last
model: plane-stress
thickness: 0.5
mesh:
  rectangle: { size: [2, 4], cells: [16, 31], element: quad4 }
materials:
  - young: 210000
    poisson: 0.3
supports:
  - { on: bottom, x: 0, y: 0 }
loads:
  - { on: top, traction: [0, "100 + 2.5 * x"] }
cracks:
  - polyline: [[0, 2], [0.6, 2]]
growth: { steps: 2, increment: 0.15 }
monitors:
  opening: { opening: [{ point: [0, 1.9] }, { point: [0, 2.1] }], component: y }
  force: { reaction: bottom, component: y }
measured:
  - { label: Made-up readings, x: extension, y: opening, file: readings.csv }
expect:
  - name: Reaction
    value: steps[*].monitors.force
    expected: -102.5
    tolerance: 0.001%
    source: Equilibrium with the traction
