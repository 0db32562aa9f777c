fissura: 1
analysis: tls-damage
model: plane-strain
thickness: 0.1
mesh:
  polygon:
    outline: [[0, 0], [0.6, 0], [0.6, 0.15], [0.31, 0.15], [0.29, 0.15], [0, 0.15]]
    size: 0.025
    refine:
      - { box: [[0.275, 0], [0.325, 0.125]], size: 0.0033 }
    element: tri6
materials:
  - { young: 36.5e9, poisson: 0.1 }
tls: { length: 0.02, criticalEnergy: 50 }
cracks:
  - start: [0.3, 0]
supports:
  - { on: { point: [0, 0] }, x: 0, y: 0 }
  - { on: { point: [0.6, 0] }, y: 0 }
loads:
  - { on: { box: [[0.29, 0.15], [0.31, 0.15]] }, force: [0, -1] }
loading: { until: { loadDrop: 0.875 } }
monitors:
  deflection: { displacement: { box: [[0.29, 0.15], [0.31, 0.15]] }, component: y }
