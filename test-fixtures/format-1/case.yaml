fissura: 1
analysis: crack-growth
model: plane-stress
mesh:
  rectangle: { size: [1, 2], cells: [14, 15], element: quad4 }
materials:
  - { young: 70000, poisson: 0.33 }
supports:
  - { on: bottom, x: 0, y: 0 }
loads:
  - { on: top, traction: [0, 1] }
cracks:
  - polyline: [[0, 1], [0.35, 1]]
growth: { steps: 12, increment: 0.02 }
fatigue: { C: 1e-10, m: 3, ratio: 0.1 }
